using Dias.Packages;

namespace Dias.Asta;

/// <summary>Writes the tables of a SIP into <paramref name="folder"/>, and reads them back. After a failure, the caller removes what was written.</summary>
internal sealed class SipTablesBuilder(IReadOnlyList<DataSetRequest> requests, string folder, RowPasses passes)
{
    private readonly FindingList _findings = new();
    private readonly List<SipDataSet> _sets = [];

    public static PackagePath FileOf(int index, string extension) => SipLayout.Data / FolderOf(index) / $"{FolderOf(index)}.{extension}";

    public ConversionResult Build()
    {
        var wanted = requests.Select(request => request.Name ?? Path.GetFileNameWithoutExtension(request.File)).ToList();
        foreach (var (index, name) in SipNames.For(wanted).Index())
        {
            if (name != wanted[index])
                _findings.Add(Finding.Warning("sip-name", requests[index].File,
                    $"Schedule 9 does not take '{wanted[index]}' as the data set's name, so it is called {name}."));
            _sets.Add(new SipDataSet(requests[index], name, _findings, passes.Cancellation));
            StagedOutput.WriteFile(FileOf(index, "csv").In(folder), stream => _sets[index].WriteRows(stream, passes));
        }
        var links = _sets.ConvertAll(set => set.Request.References.Select(reference => Resolve(set, reference, wanted)).ToList());
        AlignAll([.. links.SelectMany(own => own)]);
        foreach (var (index, set) in _sets.Index())
            StagedOutput.WriteFile(FileOf(index, "txt").In(folder), MetadataWriter.Write(set.ToTable(links[index].ConvertAll(link => link.ToReference()))));
        var compared = Control();
        return new ConversionResult(Path.GetFileName(folder), [.. _findings])
        {
            Tables = [.. _sets.Select((set, index) => new ConvertedTable(set.Name, FolderOf(index), set.Variables.Length, set.Rows))],
            StillNeeded = [.. _sets.SelectMany(set => set.StillNeeded)],
            ValuesCompared = compared,
        };
    }

    private static string FolderOf(int index) => $"{SipLayout.TablePrefix}{index + 1}";

    /// <summary>A variable can lie in several references, so one change may call for another.</summary>
    private static void AlignAll(List<Link> links)
    {
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var link in links)
            {
                foreach (var pair in link.Pairs)
                    changed |= Align(link, pair);
            }
        }
    }

    /// <summary>Both sides of a reference must have one type and width (9.I.3.b), so each gets the larger. True if that changed one.</summary>
    private static bool Align(Link link, (int Own, int Foreign) pair)
    {
        var (own, foreign) = (link.Own.Variables[pair.Own], link.Foreign.Variables[pair.Foreign]);
        var (a, b) = (own.Notation, foreign.Notation);
        if (a.Type != b.Type && !(a.Type.IsNumeric() && b.Type.IsNumeric()))
            throw SipRequest.Invalid(
                $"{own.Name} of {link.Own.Name} is {a.Type.ToText()}, so it cannot refer to {foreign.Name} of {link.Foreign.Name}, which is {b.Type.ToText()}.");
        var (type, width, decimals) = (a.Type == b.Type ? a.Type : DataType.Decimal, Math.Max(a.Width, b.Width), Math.Max(a.Decimals, b.Decimals));
        link.Own.Variables[pair.Own] = own with { Notation = Notation.Of(link.Own.Family, type, width, decimals) };
        link.Foreign.Variables[pair.Foreign] = foreign with { Notation = Notation.Of(link.Foreign.Family, type, width, decimals) };
        return (a.Type, a.Width, a.Decimals) != (b.Type, b.Width, b.Decimals);
    }

    private Link Resolve(SipDataSet own, DataSetReference reference, List<string> wanted)
    {
        var foreign = _sets.Where((set, index) => set.Name == reference.DataSet || wanted[index] == reference.DataSet).FirstOrDefault()
            ?? throw SipRequest.Invalid($"{own.Name} refers to '{reference.DataSet}', and the data sets are {string.Join(", ", _sets.Select(set => set.Name))}.");
        return reference.Variables.Count > 0 && reference.Variables.Count == reference.ForeignVariables.Count
            ? new Link(own, foreign, [.. reference.Variables.Select(own.IndexOf).Zip(reference.ForeignVariables.Select(foreign.IndexOf))])
            : throw SipRequest.Invalid($"The reference from {own.Name} to {foreign.Name} needs the same number of variables on both sides.");
    }

    /// <summary>Compares every value with the file's. Texts that had to be cleaned are counted here.</summary>
    private long Control()
    {
        using var written = OpenPackage.At(folder, passes.Cancellation);
        var (differences, compared) = (new FindingList(), 0L);
        foreach (var (set, table) in _sets.Zip(SipTable.ReadAll(written.Root)))
        {
            // What became of a missing range is declared already.
            var source = set.Source.WithVariables((variable, _) => variable with { MissingRange = null });
            var columns = Enumerable.Range(0, set.Variables.Length).Select(index => (index, index));
            using var values = new ValueComparer(source, table.ToData(), columns, new Sides("the file", "the SIP"), differences, passes.Cancellation);
            foreach (var row in passes.Over(source, "Comparing"))
                values.Take(row);
            compared += values.Finish();
        }
        _findings.AddRange(differences.Select(found => Differences.AsControl(found, "sip")));
        return compared;
    }

    private sealed record Link(SipDataSet Own, SipDataSet Foreign, IReadOnlyList<(int Own, int Foreign)> Pairs)
    {
        public StudyReference ToReference() =>
            new(Foreign.Name, [.. Pairs.Select(pair => Foreign.Variables[pair.Foreign].Name)], [.. Pairs.Select(pair => Own.Variables[pair.Own].Name)]);
    }
}
