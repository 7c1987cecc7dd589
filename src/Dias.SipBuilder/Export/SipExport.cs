using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>
/// Exports a project as its <see cref="SipProject.Export"/> says, on all cores. A package gets its name only once it is whole and valid.
/// One that fails does not stop the others, and running the export again makes only what is missing or has changed.
/// </summary>
public sealed class SipExport(SipProject project, SchemaLibrary schemas, TimeProvider? clock = null)
{
    private const string SupersededFolder = "superseded";

    private readonly NodeRecords _records = new(project, schemas, clock);
    private readonly SipPacker _packer = SipPacker.For(project, schemas);
    private readonly string _folder = project.Export.Folder is { } folder ? SourcePath.Full(folder) : "";

    /// <summary>The seed of the first export into a folder. A project that is made anew with it gets the same ids, and so resumes that export.</summary>
    public static Guid? SeedOfEarlierExport(string folder) => ExportJournal.SeedIn(folder);

    /// <summary>Lists the sources and checks the descriptions, but reads no content and writes nothing. It needs no folder.</summary>
    public IReadOnlyList<ExportResult> DryRun(Action<ExportProgress>? progress = null, CancellationToken cancellation = default)
    {
        RefuseToWriteInSources();
        return ForEachNode((_, _) => ExportStatus.Planned, inventory: null, progress, cancellation);
    }

    /// <param name="progress">Called for each package, parents first, from any thread but one at a time.</param>
    /// <param name="cancellation">Stops it. What is finished stays.</param>
    /// <exception cref="ProjectException">The folder lies in a source, or a template or its schema is malformed.</exception>
    /// <exception cref="IOException">The folder cannot be written, or another export is using it.</exception>
    public IReadOnlyList<ExportResult> Run(Action<ExportProgress>? progress = null, CancellationToken cancellation = default)
    {
        if (project.Export.Folder is null)
            throw new ProjectException("Choose a folder for the packages.");
        RefuseToWriteInSources();
        Durable.CreateFolder(_folder);
        using var journal = new ExportJournal(_folder, project.Seed);
        ExportResult[] ExportAll(SheetWriter? inventory) => ForEachNode((sip, path) => KeepOrMake(sip, path, journal, cancellation), inventory, progress, cancellation);
        var results = project.Export.Inventory is { } inventoryFile ? WithInventory(inventoryFile, ExportAll) : ExportAll(null);
        VolumeFlush.Run(_folder, results.Where(result => result.Status == ExportStatus.Made).SelectMany(result => _packer.PartsOf(result.Path)));
        return results;
    }

    private static ExportResult[] WithInventory(string path, Func<SheetWriter, ExportResult[]> export)
    {
        ExportResult[] results = [];
        Durable.Write(path, stream =>
        {
            using var inventory = new SheetWriter(stream, byteOrderMark: false);
            inventory.Row("SIP ID", "zip relative path", "absolute path", "checksum_type", "checksum", "size");
            results = export(inventory);
        }, replace: true);
        return results;
    }

    private void RefuseToWriteInSources()
    {
        var read = project.Nodes.SelectMany(node => node.Representations.SelectMany(representation => representation.Items).Concat(node.Documentation))
            .Select(item => item.Source);
        var folders = SourcePath.Outermost(project.Sources.Concat(read)).Where(Directory.Exists)
            .Select(path => SourcePath.Real(path)).ToHashSet(SourcePath.SamePlace);
        foreach (var written in new[] { project.Export.Folder, project.Export.Inventory }.OfType<string>().Select(path => SourcePath.Real(SourcePath.Full(path))))
        {
            if (SourcePath.Ancestors(written).Prepend(written).FirstOrDefault(folders.Contains) is { } source)
                throw new ProjectException($"'{written}' lies in the source '{source}', and Dias never alters a source. Choose another place.");
        }
    }

    private ExportResult[] ForEachNode(Func<AssembledSip, string, ExportStatus> export, SheetWriter? inventory, Action<ExportProgress>? progress,
        CancellationToken cancellation)
    {
        var nodes = project.Scheme.Below(null).Where(node => node.IsSip || project.Export.IncludesNodes).Index().ToList();
        var results = new ExportResult[nodes.Count];
        var (reporting, done) = (new Lock(), 0);
        Cores.ForEach(nodes, node =>
        {
            var result = Attempt(node.Item, export, listsFiles: inventory is not null);
            lock (reporting)
            {
                // Results wait for those before them, so that they are reported in the order of the scheme.
                results[node.Index] = result;
                for (; done < results.Length && results[done] is { } next; done++)
                {
                    foreach (var row in next.InventoryRows)
                        inventory!.Row(row);
                    results[done] = next with { InventoryRows = [] };
                    progress?.Invoke(new ExportProgress(results[done], done + 1, results.Length));
                }
            }
        }, cancellation);
        return results;
    }

    private ExportResult Attempt(SipNode node, Func<AssembledSip, string, ExportStatus> export, bool listsFiles)
    {
        var path = Path.Join(_folder, _packer.FileName(node));
        try
        {
            var sip = new AssembledSip(project, node, _records);
            var status = sip.Findings.Verdict() == Verdict.Invalid ? ExportStatus.Failed : export(sip, path);
            return new ExportResult(node, path, status, [.. sip.Findings.Where(finding => finding.Level > FindingLevel.Info)])
            {
                Files = sip.ContentFiles.Count(),
                Bytes = sip.ContentFiles.Sum(file => file.Size),
                InventoryRows = listsFiles && status != ExportStatus.Failed ? sip.InventoryRows(_packer) : [],
            };
        }
        catch (BadPackageException e)
        {
            return new ExportResult(node, path, ExportStatus.Failed, [e.Finding]);
        }
    }

    private ExportStatus KeepOrMake(AssembledSip sip, string path, ExportJournal journal, CancellationToken cancellation)
    {
        var key = $"{project.Export.Format} {sip.Node.Id}";
        var (fingerprint, name) = (sip.Fingerprint(), Path.GetFileName(path));
        var earlier = journal.Earlier(key);
        var isUnchanged = earlier == (fingerprint, name);
        if (isUnchanged && IsWhole(path, cancellation))
            return ExportStatus.Kept;
        var parts = _packer.PartsOf(path).ToList();
        try
        {
            sip.Findings.AddRange(_packer.Write(sip, path, cancellation));
            sip.Findings.AddRange(sip.Changes());
            if (sip.Findings.Verdict() == Verdict.Invalid)
                return ExportStatus.Failed;
            if (!isUnchanged)
            {
                if (earlier is { } former)
                    SetAside(Path.Join(_folder, former.Name), sip.Findings);
                // A copy of the folder may have left the hidden journal behind.
                SetAside(path, sip.Findings);
            }
            // Noted first, so that a kill leaves no package that the journal does not know.
            journal.Note(key, fingerprint, name);
            parts.ForEach(part => File.Move(part + Durable.PartialSuffix, part, overwrite: true));
            parts.Clear();
            return ExportStatus.Made;
        }
        catch (IOException e) when (DiskFullException.IsCause(e))
        {
            throw new DiskFullException(_folder, e);
        }
        finally
        {
            parts.ForEach(part => File.Delete(part + Durable.PartialSuffix));
        }
    }

    private bool IsWhole(string package, CancellationToken cancellation) =>
        _packer.PartsOf(package).All(part => new FileInfo(part) is { Exists: true, Length: > 0 }) && !_packer.Validate(package, cancellation).HasErrors;

    /// <summary>The earlier package may be the only copy of what its source once held, so it is never overwritten.</summary>
    private void SetAside(string package, List<Finding> findings)
    {
        if (!File.Exists(package))
            return;
        var folder = Enumerable.Range(1, int.MaxValue - 1).Select(n => Path.Join(_folder, SupersededFolder, $"{n}"))
            .First(free => !File.Exists(Path.Join(free, Path.GetFileName(package))));
        Directory.CreateDirectory(folder);
        foreach (var part in _packer.PartsOf(package).Where(File.Exists))
            File.Move(part, Path.Join(folder, Path.GetFileName(part)));
        findings.Add(Finding.Warning("package-superseded", "",
            $"The sources or the description have changed since an earlier export, or its record is lost. The earlier package is now in {folder}."));
    }
}
