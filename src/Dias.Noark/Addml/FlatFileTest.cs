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
    public bool Gather(IReadOnlyList<KeyValuePair<KeyTarget, KeyValues>> targets, CancellationToken cancellation)
    {
        var reader = new RecordReader(file, definition, new TestLog());
        foreach (var record in reader.Read(cancellation))
        {
            foreach (var (target, known) in targets)
            {
                if (target.Record == record.Definition && record.Values is { } values && KeyValues.Of(target.Fields, values) is { } key)
                    known.Add(key);
            }
        }
        return reader.IsWhole && !targets.Any(target => target.Key.Record.HasRepeatingGroups);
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
        if (record.HasRepeatingGroups)
            log.NotChecked(AddmlTests.Separators, file,
                $"The fields of {Words.Quote(record.Name)} were not checked, since it has repeating groups.", $"Feltene i {Words.Quote(record.Name)} er ikke kontrollert, siden den har repeterende grupper.");
        foreach (var field in record.Fields.Where(field => field.Type.IsPacked))
            log.NotChecked(AddmlTests.DataFormat, file, $"The packed field {Words.Quote(field.Name)} was not checked.", $"Det pakkede feltet {Words.Quote(field.Name)} er ikke kontrollert.");
        var lengthTest = Array.Find([AddmlTests.RecordLength, AddmlTests.AllRecordLengths], test => _requests.Has(test, record)) ?? AddmlTests.Separators;
        return new RecordType(
            new RecordControls(file, record, _requests, targets, log),
            [.. record.Fields.Select(field => new FieldAnalysis(record, field, _requests)).Where(analysis => analysis.IsAsked)],
            definition.Type.FieldSeparator is null && !record.HasRepeatingGroups ? lengthTest : null);
    }

    private void See(FlatRecord record, RecordDefinition shape, RecordType type)
    {
        type.Count++;
        if (type.LengthTest is { } test && record.Length != shape.Length && !(record.Length < shape.Length ? shape.IsTrimmed : shape.IsIncomplete))
            log.Error(test, new Place(file.Path.Value, record.Line),
                $"The record has {record.Length} characters, but {Words.Quote(shape.Name)} has {shape.Length}. Check the character set, and that no blanks were removed.",
                $"Posten har {record.Length} tegn, men {Words.Quote(shape.Name)} har {shape.Length}. Kontroller tegnsettet, og at ingen blanke er fjernet.");
        if (record.Values is not { } values)
            return;
        type.Controls.Apply(values, record.Line);
        foreach (var analysis in type.Analyses)
            analysis.See(values);
    }

    private void ReportFile(RecordReader reader)
    {
        log.Note(AddmlTests.RecordCount, $"{_name}: {Records}.", $"{_name}: {Records}.");
        if (_requests.Has(AddmlTests.CharacterCount))
            log.Note(AddmlTests.CharacterCount, $"{_name}: {reader.Characters}.", $"{_name}: {reader.Characters}.");
        if (_requests.Has(AddmlTests.ExtremeRecords) && Records > 0)
            log.Note(AddmlTests.ExtremeRecords, $"{_name}: shortest {_shortest}, longest {_longest}.", $"{_name}: korteste {_shortest}, lengste {_longest}.");
        if (described.StatedRecords is not { } stated)
        {
            if (_requests.Has(AddmlTests.StatedRecords))
                log.NotChecked(AddmlTests.StatedRecords, file, "The description states no number of records to compare with.", "Beskrivelsen oppgir ikke noe antall poster å sammenligne med.");
            return;
        }
        // A wrong count means lost or foreign records, whether the control is asked for or not. Senders differ on counting the header.
        log.Ran(AddmlTests.StatedRecords);
        if (stated != Records && stated != Records + reader.HeaderRows)
            log.Error(AddmlTests.StatedRecords, file, $"The file has {Records} records, but the description says {stated}.", $"Filen har {Records} poster, men beskrivelsen oppgir {stated}.");
    }

    private void ReportTypes(Dictionary<RecordDefinition, RecordType> types)
    {
        var counts = new Tally();
        foreach (var (record, type) in types)
        {
            counts.Add(record.Name, type.Count);
            if (type.Count == 0 && _requests.Has(AddmlTests.RecordTypeUsed, record))
                log.Error(AddmlTests.RecordTypeUsed, file, $"No record is of the type {Words.Quote(record.Name)}.", $"Ingen poster er av typen {Words.Quote(record.Name)}.");
            foreach (var analysis in record.HasRepeatingGroups ? [] : type.Analyses)
                analysis.Report($"{_name}, {record.Name}", log);
        }
        if (types.Count > 1 || _requests.Has(AddmlTests.RecordTypes))
            log.Chart(AddmlTests.RecordTypes, counts, Words.Same(_name));
    }

    /// <param name="LengthTest">The test that a wrong length falls under, if the records have a fixed one.</param>
    private sealed record RecordType(RecordControls Controls, List<FieldAnalysis> Analyses, Test? LengthTest)
    {
        public long Count { get; set; }
    }
}
