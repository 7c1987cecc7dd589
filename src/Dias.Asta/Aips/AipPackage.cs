using Dias.Packages;

namespace Dias.Asta;

/// <summary>An AIP on one or more media, with its table index and research index read.</summary>
internal sealed class AipPackage
{
    /// <exception cref="BadPackageException">The table index is absent, or an index cannot be read.</exception>
    public AipPackage(IReadOnlyList<FileTree> media)
    {
        Media = media;
        var index = First.Find(AipLayout.TableIndex) ?? throw new BadPackageException(Finding.Error(
            AipFaults.FileMissing, AipLayout.TableIndex.Value, $"{First.Name} has no table index. Name the first medium of an AIP."));
        Tables = TableIndex.Read(IndexXml.Load(index));
        Research = First.Find(AipLayout.ResearchIndex) is { } research ? ResearchIndex.Read(IndexXml.Load(research)) : null;
    }

    public IReadOnlyList<FileTree> Media { get; }

    public FileTree First => Media[0];

    public IReadOnlyList<AipTable> Tables { get; }

    /// <summary>Null for an AIP under order 1007, which does not say which tables are the main ones.</summary>
    public IReadOnlyList<ResearchTable>? Research { get; }

    /// <summary>The number in its folder's name or else in its archive index; null if neither has one.</summary>
    public string? Number => new[] { First.Name, IndexFiles.Describe(First).SourceId ?? "" }
        .Select(name => AipLayout.Name().Match(name)).FirstOrDefault(match => match.Success)?.Groups["number"].Value;

    public PackageFile? FileOf(AipTable table) =>
        Media.Select(medium => medium.Find(AipLayout.TableFile(table.Folder)) ?? medium.Find(AipLayout.TableFile(table.Folder, "XML"))).OfType<PackageFile>()
            .FirstOrDefault();

    /// <summary>The rows as they are written.</summary>
    public TableXmlRows OpenRows(AipTable table) => FileOf(table) is { } file
        ? new TableXmlRows(file, table)
        : throw new BadPackageException(Finding.Error(AipFaults.FileMissing, AipLayout.TableFile(table.Folder).Value,
            $"The rows of {table.Name} are on no medium that was found. Put the AIP's media in one folder, or name them."));

    /// <summary>Without a research index, a table that single columns refer to, and that refers to none, is taken for a code table.</summary>
    public List<TableChoice> Propose()
    {
        var referenced = Tables.SelectMany(table => table.ForeignKeys).Select(key => key.Reference).Where(reference => reference.Own.Count == 1)
            .ToLookup(reference => reference.Table, reference => reference.Foreign[0], StringComparer.OrdinalIgnoreCase);
        return [.. Tables.Select(table =>
        {
            var columns = table.Columns.SkipLast(Research is not null && table.HasAddedKey ? 1 : 0).Select(column => column.Name).ToList();
            var code = Math.Max(referenced[table.Name].Concat(table.Key).Select(table.IndexOf).FirstOrDefault(), 0);
            var label = table.Columns.Where((_, index) => index != code).FirstOrDefault()?.Name;
            var holdsCodes = label is not null && referenced.Contains(table.Name)
                && (Research?.All(main => main.Folder != table.Folder) ?? table.ForeignKeys.Count == 0);
            var role = holdsCodes ? TableRole.Codes : TableRole.Main;
            return new TableChoice(table.Name, role, columns) { CodeColumn = table.Columns[code].Name, LabelColumn = label, Rows = table.Rows };
        })];
    }
}
