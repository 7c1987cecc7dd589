using Dias.Packages;

namespace Dias.Noark;

/// <summary>Holds the journals and the change log to each other, to the description and to the structure.</summary>
/// <param name="structure">Null unless it was read whole.</param>
internal sealed class JournalTests(Extraction extraction, StructureWalk? structure, TestLog log)
{
    private static readonly Test[] OfJournals = [N5.JournalEntries, N5.JournalDates, N5.JournalReferences];

    public void TestJournals(IReadOnlyList<JournalWalk> journals)
    {
        foreach (var part in ((string[])[Extraction.RunningJournal, Extraction.PublicJournal]).Except(journals.Select(journal => journal.Part)))
            ReportAbsent(part + ".xml");
        foreach (var journal in journals)
        {
            if (journal.IsWhole)
                TestJournal(journal);
            else
                log.SkipAll(OfJournals, Noark5Run.Unread(journal.File.Path.Name));
        }
        if (journals is [{ IsWhole: true } running, { IsWhole: true } open])
            Compare(open, running.File.Path.Name, running.Entries, running.Dates);
        if (journals.Count == 0)
            log.Skip(N5.JournalReferences, new("There are no journals.", "Det finnes ingen journaler."));
    }

    public void TestChangeLog(ChangeLogWalk? changes)
    {
        const string Name = Extraction.ChangeLog + ".xml";
        if (changes is null)
            log.Error(N5.Changes, new Place(extraction.PathOf(Name)),
                "The change log is missing. Ask the sender for it.",
                "Endringsloggen mangler. Be avsenderen om den.");
        if (changes is not { IsWhole: true })
        {
            log.SkipAll([N5.Changes, N5.ChangeReferences], Noark5Run.Unread(Name));
            return;
        }
        log.Count(N5.Changes, changes.Entries);
        log.Count(N5.ChangeReferences, changes.References.Count);
        if (structure is null)
            return;
        foreach (var (id, place, times) in changes.References.Unresolved(structure.Units, null))
            log.Warning(N5.ChangeReferences, place,
                $"No unit in the structure has the systemID {id} (entries: {times}). Logs often cover units that have no systemID or were not transferred.",
                $"Ingen enhet i strukturen har systemID {id} (endringer: {times}). Logger dekker ofte enheter som ikke har systemID eller ikke er avlevert.");
    }

    private void ReportAbsent(string name)
    {
        var place = new Place(extraction.PathOf(name));
        log.Warning(N5.JournalEntries, place,
            $"{name} is absent, so its entries cannot be counted. Only archives with case files need journals; check what was agreed.",
            $"{name} finnes ikke, så journalpostene kan ikke telles. Bare sakarkiver trenger journaler; se hva som er avtalt.");
        log.Warning(N5.JournalDates, place, $"{name} is absent, so its dates cannot be compared.", $"{name} finnes ikke, så datoene kan ikke sammenlignes.");
    }

    private void TestJournal(JournalWalk journal)
    {
        var name = journal.File.Path.Name;
        log.Note(N5.JournalEntries, $"{name}: {journal.Entries}.");
        log.Note(N5.JournalDates, $"{name}: {journal.Dates}.");
        log.Note(N5.JournalReferences, $"{name}: {journal.References.Count}.");
        if (journal.StatedEntries is var (stated, place))
            CompareEntries(journal, place, "<antallJournalposter>", stated);
        if (extraction.Occurrences(journal.Part, "journalregistrering").Number("value") is { } described)
            CompareEntries(journal, journal.File, Extraction.DescriptionName, described);
        if (structure is null)
            return;
        if (extraction.HasSharpBreaks)
            Compare(journal, structure.File.Path.Name, structure.Counts.RegistryEntries, structure.Counts.Journalled);
        TestReferences(journal, structure.Units);
    }

    private void TestReferences(JournalWalk journal, UnitIndex units)
    {
        var (level, reason) = extraction.HasSharpBreaks
            ? (FindingLevel.Error, new Words("The period has sharp breaks, so it must be there.", "Perioden har skarpe skiller, så den skal finnes."))
            : (FindingLevel.Warning, new Words("Without sharp breaks, its case may belong to another period.", "Uten skarpe skiller kan saken høre til en annen periode."));
        foreach (var (id, place, _) in journal.References.Unresolved(units, UnitKind.Registration))
            log.Add(N5.JournalReferences, level, place,
                new Words($"The structure has no registration with the systemID {id}.", $"Strukturen har ingen registrering med systemID {id}.") + reason);
    }

    private void Compare(JournalWalk journal, string other, long entries, DateSpan dates)
    {
        CompareEntries(journal, journal.File, other, entries);
        if (journal.Dates != dates)
            log.Error(N5.JournalDates, journal.File,
                $"The journal dates here span {journal.Dates}, but those in {other} span {dates}.",
                $"Journaldatoene her dekker {journal.Dates}, men i {other} dekker de {dates}.");
    }

    private void CompareEntries(JournalWalk journal, Place place, string other, long entries)
    {
        if (journal.Entries != entries)
            log.Error(N5.JournalEntries, place,
                $"The journal has {journal.Entries} entries, but by {other} there should be {entries}.",
                $"Journalen har {journal.Entries} journalposter, men etter {other} skulle det vært {entries}.");
    }
}
