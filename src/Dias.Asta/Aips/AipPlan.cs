using Dias.Packages;

namespace Dias.Asta;

/// <summary>A code list, and the variables of one type that use it.</summary>
/// <param name="Data">The list as a table of its own.</param>
/// <param name="Folder">Its folder in the AIP.</param>
/// <param name="Users">The places of those variables.</param>
internal sealed record PlannedCodes(StudyData Data, string Folder, IReadOnlyList<int> Users);

/// <param name="Source">The SIP's table, under the name that it gets and with the references that can be kept.</param>
/// <param name="Folder">Its folder in the AIP.</param>
/// <param name="Codes">Its code tables, which follow it.</param>
internal sealed record PlannedTable(SipTable Source, string Folder, IReadOnlyList<PlannedCodes> Codes);

/// <summary>Which tables an AIP gets, and their names and numbers. It needs no rows.</summary>
internal sealed class AipPlan
{
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly FindingList _findings;
    private int _folders;

    private AipPlan(FindingList findings) => _findings = findings;

    public static List<PlannedTable> For(IReadOnlyList<SipTable> tables, FindingList findings)
    {
        var plan = new AipPlan(findings);
        var names = tables.Select(plan.NameOf).ToList();
        return [.. tables.Select((source, index) =>
        {
            var references = source.Table.References.Select(reference => plan.Resolve(reference, source, tables, names)).OfType<StudyReference>();
            return plan.Plan(source with { Table = source.Table with { Name = names[index], References = [.. references] } });
        })];
    }

    private string NameOf(SipTable source)
    {
        var name = SqlNames.Unique(source.Table.Name, _names, char.IsLetter(source.Table.Name[0]) ? SqlNames.Longest : SqlNames.Longest - 2);
        if (name != source.Table.Name)
            _findings.Add(
                Finding.Warning("aip-renamed", source.Files.Metadata.Path.Value, $"The table {source.Table.Name} is named {name}, so that its name is unique."));
        return name;
    }

    private StudyReference? Resolve(StudyReference reference, SipTable source, IReadOnlyList<SipTable> tables, List<string> names)
    {
        var (index, foreign) = tables.Index().FirstOrDefault(pair => pair.Item.Table.Name == reference.Table);
        if (foreign is not null && reference.Own.Count == reference.Foreign.Count && reference.Foreign.All(name => foreign.Table.Find(name) is not null))
            return reference with { Table = names[index] };
        _findings.Add(Finding.Warning("aip-left-out", source.Files.Metadata.Path.Value, $"The faulty reference to {reference.Table} is left out."));
        return null;
    }

    private PlannedTable Plan(SipTable source)
    {
        var (table, folder) = (source.Table, NextFolder());
        var lists = table.Variables.Index().Where(pair => pair.Item.List is not null).GroupBy(pair => (pair.Item.List!.Name, pair.Item.Type));
        return new PlannedTable(source, folder, [.. lists.Select(users => PlanCodes(source, users.First().Item, [.. users.Select(pair => pair.Index)]))]);
    }

    private PlannedCodes PlanCodes(SipTable source, StudyVariable variable, int[] users)
    {
        var codes = variable.WithCanonicalCodes().Codes;
        var (list, place) = (variable.List!.Name, source.Files.Metadata.Path.Value);
        if (codes.Count < variable.Codes.Count)
            _findings.Add(Finding.Warning("aip-left-out", place,
                $"{variable.Codes.Count - codes.Count} codes of {list} are empty or equal an earlier one, and are left out."));
        // The codes count as text here. The column gets its SQL type from the variables that use it.
        StudyVariable[] columns =
        [
            new("Kode", new Notation("", DataType.Text)) { Description = "Kode" },
            new("Kodeforklaring", new Notation("", DataType.Text)) { Description = "Forklaring af kodens betydning" },
        ];
        var name = SqlNames.Unique($"{source.Table.Name}_{list}", _names);
        var table = new StudyTable(name, columns) { Description = $"Kodeliste til tabel {source.Table.Name}", Key = ["Kode"] };
        var rows = codes.Select(code => new[] { code.Code, code.Label }).ToList();
        return new PlannedCodes(new StudyData(table, place, () => new ListedRows(rows)), NextFolder(), users);
    }

    private string NextFolder() => $"{SipLayout.TablePrefix}{++_folders}";
}
