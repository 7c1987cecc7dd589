namespace Dias.Web;

/// <summary>The <c>skip</c> and <c>take</c> of a list. Declare it with <c>[AsParameters]</c>.</summary>
internal readonly record struct Paging(int? Skip, int? Take)
{
    public const int Usual = 100, Most = 1000;

    public int Start => Skip is < 0 ? throw new RefusedException(Refusal.BadRequest, "skip cannot be negative.") : Skip ?? 0;

    public int Count => Take is < 1 or > Most ? throw new RefusedException(Refusal.BadRequest, $"take is from 1 to {Most}.") : Take ?? Usual;

    public Page<T> Of<T>(IReadOnlyList<T> all) => new([.. all.Skip(Start).Take(Count)], all.Count);
}
