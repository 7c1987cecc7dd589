using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>The tables of whatever the user named: a statistics file, a SIP, an AIP or a DIP.</summary>
internal sealed class OpenStudy : IDisposable
{
    private readonly List<IDisposable> _open = [];
    private readonly List<StudyData> _tables;

    public OpenStudy(string path, StatReadOptions? reading, CancellationToken cancellation)
    {
        Name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        IsFile = File.Exists(path) && PackageSource.Sniff(PackageFile.FromDisk(PackagePath.Parse("file"), path)) == SourceFormat.File;
        try
        {
            var file = IsFile ? StatStudy.Read(path, reading, cancellation) : null;
            Findings = file?.Findings ?? [];
            _tables = file is null ? ReadPackage(path, cancellation) : [file.Data];
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    public bool IsFile { get; }

    /// <summary>What a statistics file lost in being read under Schedule 9's types.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The tables to compare: the one that is named, the one most like the other side's file, or all.</summary>
    public List<StudyData> Choose(string? name, OpenStudy other, FindingList findings)
    {
        if (!IsFile && name is not null)
            return [_tables.Find(data => data.Table.Name == name)
                ?? throw new BadPackageException(Finding.Error("compare-table", "", $"{Name} has no table {name}."))];
        if (!other.IsFile || _tables.Count == 1)
            return _tables;
        static List<string> Names(StudyTable table) => [.. table.Variables.Select(variable => variable.Name)];
        var file = other._tables[0].Table;
        var best = _tables.MaxBy(data => (Pairing.Of(Names(data.Table), Names(file)).Count, file.Name.EndsWith(data.Table.Name, StringComparison.Ordinal),
            Pairing.LooksRenamed(data.Table.Name, file.Name)))!;
        findings.Add(Finding.Info("compare-table", best.Place, $"Of the {_tables.Count} tables of {Name}, {best.Table.Name} was compared."));
        return [best];
    }

    public void Dispose() => _open.ForEach(open => open.Dispose());

    private List<StudyData> ReadPackage(string path, CancellationToken cancellation)
    {
        var root = Own(OpenPackage.At(path, cancellation)).Root;
        if (AipLayout.Media(root).Count > 0)
            return new AipStudy(Own(new OpenAip(path, [], cancellation)).Package).MainTables().ConvertAll(table => table.Data);
        if (DipTextFiles.ReadAll(root) is [_, ..] dip)
            return dip;
        return SipLayout.Recognises(root)
            ? SipTable.ReadAll(root).ConvertAll(table => table.ToData())
            : throw new BadPackageException(Finding.Error("compare-unknown", "", $"{Name} is no statistics file, SIP, AIP or DIP."));
    }

    private T Own<T>(T open) where T : IDisposable
    {
        _open.Add(open);
        return open;
    }
}
