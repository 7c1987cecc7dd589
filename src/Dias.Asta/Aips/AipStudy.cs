using Dias.Packages;

namespace Dias.Asta;

/// <summary>A main table of an AIP.</summary>
/// <param name="Data">Its variables and rows.</param>
/// <param name="Unfit">For each variable, whether a pass over the rows has met a value that its type does not allow.</param>
internal sealed record AipData(StudyData Data, bool[] Unfit);

/// <summary>An AIP's main tables as data sets, with its code tables as their code lists.</summary>
internal sealed class AipStudy
{
    private const int MostCodes = 1_000_000;

    private readonly AipPackage _aip;
    private readonly List<(AipTable Table, TableChoice Choice)> _chosen;
    private readonly Dictionary<string, List<CodeLabel>> _codes = [];

    /// <exception cref="BadPackageException">A choice names a table or column that the AIP does not have.</exception>
    public AipStudy(AipPackage aip, IReadOnlyList<TableChoice>? choices = null)
    {
        _aip = aip;
        _chosen = [.. (choices ?? aip.Propose()).Select(choice =>
            (aip.Tables.FirstOrDefault(table => table.Name == choice.Name) ?? throw Unusable($"The AIP has no table {choice.Name}."), choice))];
    }

    /// <summary>Gives values exactly as they are written, which for the control of a new AIP must be canonical already.</summary>
    public bool Verbatim { get; init; }

    /// <summary>If set, a table's XML is scanned on another core, and only the respelling is left to whoever takes the rows.</summary>
    public RowPasses? ScansAhead { get; init; }

    public List<AipData> MainTables()
    {
        var main = _chosen.FindAll(pair => pair.Choice.Role == TableRole.Main);
        return main.Count > 0 ? main.ConvertAll(pair => MainTable(pair.Table, pair.Choice)) : throw Unusable("No table is a main table.");
    }

    /// <summary>The tables and columns that become neither data nor labels.</summary>
    public IEnumerable<Finding> Omissions()
    {
        foreach (var table in _aip.Tables)
        {
            var choice = _chosen.Find(pair => pair.Table == table).Choice;
            var kept = choice?.Role == TableRole.Main ? choice.Columns
                : _codes.ContainsKey(table.Name) ? [choice?.CodeColumn ?? "", choice?.LabelColumn ?? ""]
                : [];
            var left = table.Columns.Select(column => column.Name).Except(kept, StringComparer.OrdinalIgnoreCase).ToList();
            var place = AipLayout.TableFile(table.Folder).Value;
            if (left.Count == table.Columns.Count)
                yield return Finding.Warning("dip-left-out", place, $"The table {table.Name} is left out.");
            else if (table.HasAddedKey && left.SequenceEqual(table.Key))
                yield return Finding.Info("dip-left-out", place, $"{left[0]}, which only numbers the rows of {table.Name} in the archive, is left out.");
            else if (left.Count > 0)
                yield return Finding.Warning("dip-left-out", place, $"These columns of {table.Name} are left out: {string.Join(", ", left)}.");
        }
    }

    private static int IndexOf(AipTable table, string? column) =>
        table.IndexOf(column ?? "") is >= 0 and var index ? index : throw Unusable($"The table {table.Name} has no column '{column}'.");

    private static BadPackageException Unusable(string found) => new(Finding.Error("dip-choice", "", $"{found} Choose among the AIP's tables and columns."));

    private AipData MainTable(AipTable table, TableChoice choice)
    {
        var research = _aip.Research?.FirstOrDefault(main => main.Folder == table.Folder);
        var indexes = choice.Columns.Count > 0
            ? choice.Columns.Select(column => IndexOf(table, column)).ToList()
            : throw Unusable($"{table.Name} has no column left.");
        var referred = table.ForeignKeys.Select(key => key.Reference).Where(reference => reference.Own.Count == 1)
            .ToLookup(reference => table.IndexOf(reference.Own[0]), reference => reference.Table);
        var variables = indexes.ConvertAll(index => Variable(table, index, research, ListOf(table, referred[index])));
        var columns = indexes.Zip(variables, (index, variable) => (index, Verbatim ? DataType.Text : variable.Type)).ToArray();
        var unfit = new bool[columns.Length];
        var study = new StudyTable(table.Name, variables) { Description = table.Description, System = research?.Source ?? "" };
        IRowSource Scan() => ScansAhead?.Ahead(() => _aip.OpenRows(table)) ?? _aip.OpenRows(table);
        IRowSource Open() => Verbatim && columns.Length == table.Columns.Count ? Scan() : new AipRows(Scan(), columns, place => unfit[place] = true);
        return new AipData(new StudyData(study, AipLayout.TableFile(table.Folder).Value, Open), unfit);
    }

    private static StudyVariable Variable(AipTable table, int index, ResearchTable? research, CodeList? list)
    {
        var column = table.Columns[index];
        // A numeric variable with special codes is text to SQL, and only its original type tells.
        var notation = research is not null && Notation.Parse(column.OriginalType) is { } original
            && (original.Type == column.Type || column.Type == DataType.Text)
            ? original
            : Notation.Of(column.Type);
        return new StudyVariable(column.Name, notation)
        {
            Description = column.Description,
            List = list,
            UserCodes = [.. (research?.MissingValues[$"c{index + 1}"] ?? []).Where(code => !notation.Type.IsNumeric() || !Spelling.IsSpecialCode(code))],
        }.WithCanonicalCodes();
    }

    /// <summary>The first code table among those that a column of <paramref name="table"/> refers to.</summary>
    private CodeList? ListOf(AipTable table, IEnumerable<string> referred)
    {
        var (codes, choice) = referred.SelectMany(name =>
            _chosen.Where(pair => pair.Choice.Role == TableRole.Codes && pair.Table.Name.Equals(name, StringComparison.OrdinalIgnoreCase))).FirstOrDefault();
        if (codes is null)
            return null;
        if (!_codes.TryGetValue(codes.Name, out var list))
            _codes[codes.Name] = list = ReadCodes(codes, IndexOf(codes, choice.CodeColumn), IndexOf(codes, choice.LabelColumn));
        var prefix = $"{table.Name}_";
        var hasPrefix = codes.Name.Length > prefix.Length && codes.Name.StartsWith(prefix, StringComparison.Ordinal);
        return new CodeList(hasPrefix ? codes.Name[prefix.Length..] : codes.Name, list);
    }

    private List<CodeLabel> ReadCodes(AipTable table, int code, int label)
    {
        var codes = new List<CodeLabel>();
        using var rows = _aip.OpenRows(table);
        while (rows.Next() is { } row)
            codes.Add(codes.Count < MostCodes
                ? new CodeLabel(row.Text(code), row.Text(label).Trim())
                : throw Unusable($"{table.Name} has too many rows for a code table."));
        return codes;
    }
}
