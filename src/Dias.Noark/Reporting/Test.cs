namespace Dias.Noark;

/// <summary>One of the tests that a report lists.</summary>
/// <param name="Id">The code of its findings.</param>
internal sealed record Test(string Id, Words Name)
{
    public Test(string id, string english, string norwegian) : this(id, new Words(english, norwegian))
    {
    }
}
