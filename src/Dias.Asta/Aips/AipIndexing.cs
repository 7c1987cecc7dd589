namespace Dias.Asta;

/// <summary>A table whose rows have been written, and what was seen in them.</summary>
internal sealed record WrittenTable(StudyTable Table, string Folder, ColumnProfile[] Profiles, long Rows);

/// <summary>A main table with its code tables, each with the places of the variables that use it.</summary>
internal sealed record WrittenMain(WrittenTable Main, IReadOnlyList<(WrittenTable Table, IReadOnlyList<int> Users)> Codes);

/// <summary>Describes written tables for the indices. Types follow from all the values, so they are settled last.</summary>
internal sealed class AipIndexing
{
    private readonly HashSet<string> _constraints = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<ColumnProfile, (DataType Type, int Length)> _types = [];
    private readonly IReadOnlyList<WrittenMain> _written;

    public AipIndexing(IReadOnlyList<WrittenMain> written)
    {
        _written = written;
        foreach (var table in written.SelectMany(main => main.Codes.Select(codes => codes.Table).Prepend(main.Main)))
        {
            foreach (var (variable, profile) in table.Table.Variables.Zip(table.Profiles))
            {
                var needsText = profile.HasSpecialCodes || variable.Codes.Any(code => !Spelling.Allows(variable.Type, code.Code));
                _types[profile] = (needsText ? DataType.Text : variable.Type, Math.Max(profile.MostCharacters, 1));
            }
        }
        foreach (var (main, codes) in written.SelectMany(main => main.Codes.Select(codes => (main.Main, codes))))
            _types[codes.Table.Profiles[0]] = _types[main.Profiles[codes.Users[0]]];
        var links = written.SelectMany(Links).ToList();
        // A column can lie in several foreign keys, so one change may call for another.
        for (var changed = true; changed;)
        {
            changed = false;
            foreach (var (own, foreign) in links)
                changed |= Align(own, foreign);
        }
    }

    /// <summary>Each main table, followed by its code tables.</summary>
    public List<AipTable> Tables()
    {
        var tables = new List<AipTable>();
        foreach (var written in _written)
        {
            tables.Add(Describe(written.Main) with { ForeignKeys = ForeignKeys(written) });
            tables.AddRange(written.Codes.Select(codes => Describe(codes.Table)));
        }
        return tables;
    }

    public IEnumerable<ResearchTable> Research() => _written.Select(written => Research(written.Main));

    private static ResearchTable Research(WrittenTable main)
    {
        var codes =
            from column in main.Table.Variables.Index()
            from code in column.Item.UserCodes.Union(main.Profiles[column.Index].SpecialCodes)
            select (Id: $"c{column.Index + 1}", Code: code);
        return new ResearchTable(main.Folder, main.Table.System, codes.ToLookup(pair => pair.Id, pair => pair.Code))
        {
            HasSpecialCodes = main.Profiles.Any(profile => profile.HasSpecialCodes),
        };
    }

    /// <summary>The pairs of columns that a foreign key joins, and that have the same type in the SIP.</summary>
    private IEnumerable<(ColumnProfile Own, ColumnProfile Foreign)> Links(WrittenMain written)
    {
        var main = written.Main;
        var toCodes = written.Codes.SelectMany(codes => codes.Users.Select(user => (main.Profiles[user], codes.Table.Profiles[0])));
        return toCodes.Concat(
            from reference in main.Table.References
            let foreign = _written.First(other => other.Main.Table.Name == reference.Table).Main
            from pair in reference.Own.Select(main.Table.IndexOf).Zip(reference.Foreign.Select(foreign.Table.IndexOf))
            where main.Table.Variables[pair.First].Type == foreign.Table.Variables[pair.Second].Type
            select (main.Profiles[pair.First], foreign.Profiles[pair.Second]));
    }

    /// <summary>Gives both sides of a foreign key the type that holds the values of both. True if that changed one.</summary>
    private bool Align(ColumnProfile own, ColumnProfile foreign)
    {
        var (a, b) = (_types[own], _types[foreign]);
        _types[own] = _types[foreign] = (a.Type == b.Type ? a.Type : DataType.Text, Math.Max(a.Length, b.Length));
        return a != b;
    }

    private AipTable Describe(WrittenTable written)
    {
        var table = written.Table;
        var columns = table.Variables.Zip(written.Profiles, (variable, profile) => new AipColumn(
            variable.Name,
            _types[profile] switch { (DataType.Text, var length) => $"VARCHAR({length})", var (type, _) => type.ToText().ToUpperInvariant() },
            variable.Notation.Text,
            profile.HasEmpty,
            variable.Description)).ToList();
        var key = columns.Select(column => column.Name).Where(table.Key.Contains).ToList();
        if (key.Count == 0)
        {
            key.Add(SqlNames.Unique(AipLayout.AddedKey, columns.Select(column => column.Name).ToHashSet(StringComparer.OrdinalIgnoreCase)));
            columns.Add(new AipColumn(key[0], "INTEGER", "", false, "Rækkens nummer. Tilføjet som primærnøgle ved arkiveringen og uden anden betydning"));
        }
        var keyName = SqlNames.Unique($"PK_{table.Name}", _constraints);
        return new AipTable(table.Name, written.Folder, table.Description, columns, written.Rows) { KeyName = keyName, Key = key };
    }

    private List<AipForeignKey> ForeignKeys(WrittenMain written)
    {
        var table = written.Main.Table;
        AipForeignKey Key(string name, StudyReference reference) => new(SqlNames.Unique($"FK_{name}", _constraints), reference);
        return
        [
            .. written.Codes.SelectMany(codes => codes.Users.Select(user => (User: user, codes.Table.Table))).OrderBy(use => use.User)
                .Select(use => Key($"{use.Table.Name}_{use.User + 1}", new StudyReference(use.Table.Name, use.Table.Key, [table.Variables[use.User].Name]))),
            .. table.References.Select((reference, index) => Key($"{table.Name}_{reference.Table}_{index + 1}", reference)),
        ];
    }
}
