using Dias.Packages;

namespace Dias.Noark;

/// <summary>One pass over a flat file, with all its controls and analyses.</summary>
internal sealed class FlatFileTest(FlatFile described, FileDefinition definition, PackageFile file, TestLog log)
{
    private readonly Requests _requests = described.Requests;
    private readonly string _name = file.Path.ToString();
    private int _shortest = int.MaxValue, _longest;

    public FileDefinition Definition => definition;

    public long Records { get; private set; }

    /// <summary>A pass of its own, which gathers what foreign keys point to. It reports nothing, since <see cref="Run"/> will.</summary>
    /// <returns>Whether the whole file could be read.</returns>
    public bool Gather(IReadOnlyDictionary<KeyTarget, KeyValues> targets, CancellationToken cancellation)
    {
        var wanted = targets.Select(pair => (Target: pair.Key, Group: pair.Key.Record.GroupOf(pair.Key.Fields), Known: pair.Value)).ToList();
        void Take(RecordDefinition? type, RepeatingGroup? part, string?[] values)
        {
            foreach (var (target, group, known) in wanted)
            {
                if (target.Record == type && group == part && KeyValues.Of(target.Fields, values) is { } key)
                    known.Add(key);
            }
        }
        var reader = new RecordReader(file, definition, new TestLog());
        foreach (var record in reader.Read(cancellation))
        {
            if (record.Values is not { } values)
                continue;
            Take(record.Definition, null, values);
            foreach (var group in record.Occurrences)
                Take(record.Definition, group, values);
        }
        return reader.IsWhole;
    }

    public void Run(IReadOnlyDictionary<KeyTarget, KeyValues> targets, CancellationToken cancellation)
    {
        foreach (var test in _requests.Tests)
            log.Ran(test);
        var types = definition.Records.ToDictionary(record => record, record => Prepare(record, targets));
        var reader = new RecordReader(file, definition, log);
        foreach (var record in reader.Read(cancellation))
        {
            Records++;
            (_shortest, _longest) = (Math.Min(_shortest, record.Length), Math.Max(_longest, record.Length));
            if (record.Definition is not null)
                See(record, record.Definition, types[record.Definition]);
        }
        if (!reader.IsWhole)
        {
            log.SkipAll(_requests.Tests, new($"{_name} could not be read to its end.", $"{_name} kunne ikke leses til slutten."));
            return;
        }
        ReportFile(reader);
        ReportTypes(types);
    }

    private RecordType Prepare(RecordDefinition record, IReadOnlyDictionary<KeyTarget, KeyValues> targets)
    {
        ReportUnreadable(record);
        var analyses = record.Fields.Select(field => new FieldAnalysis(record, field, _requests)).Where(analysis => analysis.IsAsked);
        var lengthTest = Array.Find([AddmlTests.RecordLength, AddmlTests.AllRecordLengths], test => _requests.Has(test, record)) ?? AddmlTests.Separators;
        if (record.HasUnclearGroups)
            log.Skip(lengthTest, RecordControls.NotRead(record.Name));
        return new RecordType(new RecordControls(file, record, _requests, targets, log), [.. analyses], definition.Type.FieldSeparator is null ? lengthTest : null);
    }

    private void ReportUnreadable(RecordDefinition record)
    {
        if (record.HasUnclearGroups)
            log.NotChecked(AddmlTests.Separators, file,
                $"The fields of {Words.Quote(record.Name)} were not checked, since the description does not settle where its repeating groups lie.",
                $"Feltene i {Words.Quote(record.Name)} er ikke kontrollert, siden beskrivelsen ikke avgjør hvor de repeterende gruppene ligger.");
        foreach (var field in record.Fields.Where(field => !field.IsReadable))
            log.NotChecked(AddmlTests.DataFormat, file,
                $"The packed field {Words.Quote(field.Name)} was not checked. Dias reads packed decimals, at fixed width in an 8-bit character set.",
                $"Det pakkede feltet {Words.Quote(field.Name)} er ikke kontrollert. Dias leser pakkede desimaltall, med fast bredde i et 8-biters tegnsett.");
    }

    private void See(FlatRecord record, RecordDefinition shape, RecordType type)
    {
        type.Count++;
        if (type.LengthTest is { } test && record.DueLength is { } due && record.Length != due && !(record.Length < due ? shape.IsTrimmed : shape.IsIncomplete))
            log.Error(test, new Place(file.Path.Value, record.Line),
                $"The record has {record.Length} characters, but {Words.Quote(shape.Name)} has {due}. Check the character set, and that no blanks were removed.",
                $"Posten har {record.Length} tegn, men {Words.Quote(shape.Name)} har {due}. Kontroller tegnsettet, og at ingen blanke er fjernet.");
        if (record.Values is not { } values)
            return;
        type.See(null, values, record.Line);
        foreach (var group in record.Occurrences)
            type.See(group, values, record.Line);
    }

    private void ReportFile(RecordReader reader)
    {
        log.Note(AddmlTests.RecordCount, $"{_name}: {Records}.");
        if (_requests.Has(AddmlTests.CharacterCount))
            log.Note(AddmlTests.CharacterCount, $"{_name}: {reader.Characters}.");
        if (_requests.Has(AddmlTests.ExtremeRecords) && Records > 0)
            log.Note(AddmlTests.ExtremeRecords, $"{_name}: shortest {_shortest}, longest {_longest}.", $"{_name}: korteste {_shortest}, lengste {_longest}.");
        if (described.StatedRecords is not { } stated)
        {
            if (_requests.Has(AddmlTests.StatedRecords))
                log.NotChecked(AddmlTests.StatedRecords, file,
                    "The description states no number of records to compare with.",
                    "Beskrivelsen oppgir ikke noe antall poster å sammenligne med.");
            return;
        }
        // A wrong count means lost or foreign records, whether the control is asked for or not. Senders differ on counting the header.
        log.Ran(AddmlTests.StatedRecords);
        if (stated != Records && stated != Records + reader.HeaderRows)
            log.Error(AddmlTests.StatedRecords, file,
                $"The file has {Records} records, but the description says {stated}.",
                $"Filen har {Records} poster, men beskrivelsen oppgir {stated}.");
    }

    private void ReportTypes(Dictionary<RecordDefinition, RecordType> types)
    {
        var counts = new Tally();
        foreach (var (record, type) in types)
        {
            counts.Add(record.Name, type.Count);
            if (type.Count == 0 && _requests.Has(AddmlTests.RecordTypeUsed, record))
                log.Error(AddmlTests.RecordTypeUsed, file,
                    $"No record is of the type {Words.Quote(record.Name)}.",
                    $"Ingen poster er av typen {Words.Quote(record.Name)}.");
            foreach (var analysis in type.Analyses)
                analysis.Report($"{_name}, {record.Name}", log);
        }
        if (types.Count > 1 || _requests.Has(AddmlTests.RecordTypes))
            log.Chart(AddmlTests.RecordTypes, counts, Words.Same(_name));
    }

    /// <param name="LengthTest">The test that a wrong length falls under, if the records have a fixed one.</param>
    private sealed record RecordType(RecordControls Controls, List<FieldAnalysis> Analyses, Test? LengthTest)
    {
        public long Count { get; set; }

        /// <param name="group">The group that the values hold an occurrence of; null for the fields that occur once.</param>
        public void See(RepeatingGroup? group, string?[] values, long line)
        {
            Controls.Apply(group, values, line);
            foreach (var analysis in Analyses)
                analysis.See(group, values);
        }
    }
}
