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
