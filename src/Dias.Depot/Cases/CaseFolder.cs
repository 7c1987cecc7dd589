using System.Runtime.InteropServices;
using System.Text.Json;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>A case's folder in the controlled area. What lies here is added to, and never changed by anyone but the depot.</summary>
internal sealed class CaseFolder(DepotFolder depot, Guid id)
{
    public string Root { get; } = Path.Combine(depot.Controlled, id.ToString());

    /// <summary>The delivery, as the tar that will be AIP-0.</summary>
    public string Delivery => Path.Combine(Root, "delivery.tar");

    /// <summary>An encrypted delivery, decrypted, so that its password need not be kept.</summary>
    public string Opened => Path.Combine(Root, "opened.tar");

    public string Aip => Path.Combine(Root, "aip.tar");

    public string Aiu => Path.Combine(Root, "aiu.tar");

    /// <summary>A copy of the case's log, which tells what lies here even if the catalogue is lost.</summary>
    public string Log => Path.Combine(Root, LogDocument.XmlName);

    private string Digests => Path.Combine(Root, "digests.bin");

    private string FindingsFile => Path.Combine(Root, "findings.json");

    /// <summary>
    /// Removes the folders of cases that have ended, and those of killed steps. One that has a log but no case in the
    /// catalogue stays: it held a registered delivery when a catalogue was lost.
    /// </summary>
    public static void Sweep(Step step)
    {
        var depot = step.Depot.Folder;
        var ids = (Directory.Exists(depot.Controlled) ? Directory.GetDirectories(depot.Controlled) : [])
            .Select(path => Guid.TryParse(Path.GetFileName(path), out var id) ? id : Guid.Empty).Where(id => id != Guid.Empty).ToList();
        var needed = ids.Count == 0 ? [] : step.Db.Cases.Where(row => row.State <= CaseState.CheckedIn || row.State == CaseState.Rejected).Select(row => row.Id).ToList();
        foreach (var id in ids.Except(needed))
        {
            using var held = ObjectLock.TryTake(depot, id.ToString());
            var folder = new CaseFolder(depot, id);
            // Its step may have committed since the list was read.
            var state = held is null ? CaseState.Received : step.Db.Cases.Where(row => row.Id == id).Select(row => (CaseState?)row.State).FirstOrDefault();
            if (state is CaseState.Preserved or CaseState.Closed || (state is null && !File.Exists(folder.Log)))
                folder.Delete();
        }
    }

    /// <summary>The changed and added files of one check-in.</summary>
    public string Changes(int checkIn) => Path.Combine(Root, $"changes-{checkIn}.tar");

    /// <summary>Documents are named by their checksums, so a new version never overwrites one that the catalogue still names.</summary>
    public CaseDocument Keep(PackagePath path, PackageFile file, DateTime now)
    {
        var incoming = Path.Combine(Root, "documents", $"{Guid.NewGuid()}");
        Durable.Write(incoming, stream => file.CopyTo(stream));
        File.Move(incoming, DocumentFile(file.Sha256), overwrite: true);
        Durable.FlushFolder(Path.GetDirectoryName(incoming)!);
        return new CaseDocument(path.ToHref(), new Fixity(file.Size, file.Sha256), now);
    }

    public CaseDocument Keep(string name, byte[] bytes, DateTime now) => Keep(PackagePath.Parse(name), PackageFile.FromBytes(PackagePath.Parse(name), bytes, now), now);

    /// <summary>The file is held to its checksum when it is copied.</summary>
    public PackageFile Open(CaseDocument document)
    {
        var file = PackageFile.FromStream(PackagePath.FromHref(document.Path), document.Fixity.Size, document.Time, () => File.OpenRead(DocumentFile(document.Fixity.Checksum)));
        file.Assume(new FileDigest(document.Fixity.Checksum, 0));
        return file;
    }

    public CaseFindings LoadFindings() =>
        File.Exists(FindingsFile) ? JsonSerializer.Deserialize(File.ReadAllBytes(FindingsFile), DepotJson.Default.CaseFindings)! : new CaseFindings();

    public void Save(CaseFindings findings) => Durable.WriteAllBytes(FindingsFile, JsonSerializer.SerializeToUtf8Bytes(findings, DepotJson.Default.CaseFindings), replace: true);

    /// <summary>Keeps the digests of the original's files, in their order, so that no later step need hash them again.</summary>
    public void SaveDigests(FileTree original) =>
        Durable.Write(Digests, stream => stream.Write(MemoryMarshal.AsBytes<FileDigest>([.. original.Files.Select(file => file.Digest)])), replace: true);

    public void LoadDigests(FileTree original)
    {
        var digests = MemoryMarshal.Cast<byte, FileDigest>(File.ReadAllBytes(Digests).AsSpan());
        if (digests.Length != original.Files.Count)
            throw new BadPackageException(Finding.Fatal("controlled-copy-damaged", Root,
                "The copy in the controlled area no longer has the files that it had. Receive or check it out anew."));
        for (var i = 0; i < digests.Length; i++)
            original.Files[i].Assume(digests[i]);
    }

    public void Delete() => Disk.Delete(Root);

    private string DocumentFile(Checksum sha256) => Path.Combine(Root, "documents", sha256.ToString());
}
