using System.Runtime.InteropServices;

namespace Dias.Noark;

/// <summary>The ids that a file refers to, each once, kept until the whole structure is known.</summary>
internal sealed class References(string path)
{
    private readonly Dictionary<UnitId, (int Line, int Times)> _targets = [];
    private readonly Dictionary<UnitId, string> _referrers = [];

    public long Count { get; private set; }

    /// <param name="target">The id referred to.</param>
    /// <param name="line">Where.</param>
    /// <param name="from">The unit that refers. Without one, findings are filed under the target's id.</param>
    public void Add(string target, int line, string? from = null)
    {
        Count++;
        var id = new UnitId(target);
        ref var seen = ref CollectionsMarshal.GetValueRefOrAddDefault(_targets, id, out var isKnown);
        seen = (isKnown ? seen.Line : line, seen.Times + 1);
        if (!isKnown && from is not null)
            _referrers[id] = from;
    }

    /// <summary>Those that name no unit of the kind, or no unit at all if no kind is given, with the place of their first use.</summary>
    public IEnumerable<(string Quoted, Place Place, int Times)> Unresolved(UnitIndex units, UnitKind? kind) =>
        from target in _targets
        where units.KindOf(target.Key) is not { } found || (kind is not null && found != kind)
        let id = target.Key.ToString()
        select (Words.Quote(id), new Place(path, target.Value.Line, _referrers.GetValueOrDefault(target.Key, id)), target.Value.Times);
}
