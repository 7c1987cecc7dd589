using System.Runtime.InteropServices;

namespace Dias.Noark;

/// <summary>Every systemID in the structure, and the test that each is used once.</summary>
internal sealed class UnitIndex(TestLog log)
{
    private readonly Dictionary<UnitId, (int Line, UnitKind Kind)> _units = [];
    private readonly Dictionary<UnitId, (ulong Fingerprint, long LastSystem)> _repeatable = [];

    public int Count => _units.Count;

    public UnitKind? KindOf(UnitId id) => _units.TryGetValue(id, out var unit) ? unit.Kind : null;

    /// <summary>Takes a unit that has been read to its end.</summary>
    public void Add(Unit unit, string path)
    {
        if (unit.Id is not { } text)
            return;
        var id = new UnitId(text);
        ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_units, id, out var isTaken);
        var isUnchanged = IsUnchangedRepeat(id, unit);
        if (!isTaken)
            first = (unit.Line, unit.Kind);
        else if (isUnchanged)
            log.Warning(N5.UniqueIds, new Place(path, unit.Line, text),
                $"The <{unit.Element}> with the systemID {Words.Quote(text)} is repeated unchanged from line {first.Line}, as happens when series share a classification system.",
                $"<{unit.Element}> med systemID {Words.Quote(text)} er gjentatt uendret fra linje {first.Line}, slik det blir når arkivdeler deler et klassifikasjonssystem.");
        else
            log.Error(N5.UniqueIds, new Place(path, unit.Line, text),
                $"This <{unit.Element}> has the systemID {Words.Quote(text)}, and so has another unit on line {first.Line}. Each unit needs its own.",
                $"Denne <{unit.Element}> har systemID {Words.Quote(text)}, og det har også en annen enhet på linje {first.Line}. Hver enhet skal ha sin egen.");
    }

    // Unchanged means the same metadata at the same place in the hierarchy, in another copy of the system.
    private bool IsUnchangedRepeat(UnitId id, Unit unit)
    {
        if (unit.Fingerprint is null)
            return false;
        unit.Remember(unit.Element, unit.Kind == UnitKind.Class ? unit.Parent?.Id : null);
        var fingerprint = unit.Fingerprint.GetCurrentHashAsUInt64();
        var isKnown = _repeatable.TryGetValue(id, out var before);
        _repeatable[id] = (isKnown ? before.Fingerprint : fingerprint, unit.SystemNumber);
        return isKnown && before.Fingerprint == fingerprint && before.LastSystem != unit.SystemNumber;
    }
}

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
