using System.Text;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>Downloads listed files into a delivery. Bytes get a name there only after they have been checked.</summary>
internal sealed class FileFetcher(Connection connection, string delivery, TimeProvider clock, CancellationToken cancellation)
{
    private const int SizeSlack = 1 << 20;

    private DateTime Now => clock.GetUtcNow().UtcDateTime;

    /// <summary>What cannot be had is named in the result's problem.</summary>
    public HarvestedFile Fetch(DatasetFile file, ContentPlace place)
    {
        var members = new List<Member>();
        var result = new HarvestedFile(file.Label, file.Folder, Now, members) { Id = file.Id, Checksum = file.Checksum, MimeType = file.UploadType };
        if (file.Id is null)
            return result with { Problem = "Dataverse lists it without an id." };
        try
        {
            if (file.IsTabular)
                result = result with { BundleFault = TryBundle(file, place, members) };
            if (!members.Exists(member => member.Use == FileUse.Original) && !TryUpload(file, place, members))
            {
                var listed = file.Checksum is { } sum ? $"checksum that it lists, {sum}" : "size that it lists";
                return result with { FailedFixity = true, Problem = $"What Dataverse sent does not have the {listed}." };
            }
            if (file.IsTabular && !members.Exists(member => member.IsTable))
                Download($"{file.Id}", long.MaxValue, table => members.Add(Keep(NoErrorPage(table, null), $"{file.Stem}.tab", FileUse.Derivative, place)));
            return result;
        }
        catch (DataverseException e)
        {
            return result with { Problem = e.IsRefusal && file.Restriction(Now) is { } reason ? $"It is {reason}. {e.Message}" : e.Message };
        }
    }

    private static bool IsUpload(DatasetFile file, PackageFile bytes) => file.Checksum?.Covers(bytes) ?? (file.UploadSize ?? bytes.Size) == bytes.Size;

    /// <summary>For bytes that no checksum covers: a proxy or a sign-in page can answer 200 with anything.</summary>
    private static PackageFile NoErrorPage(PackageFile bytes, string? listedType)
    {
        using var stream = bytes.OpenRead();
        var head = new byte[256];
        var text = Encoding.UTF8.GetString(head, 0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        var start = string.Concat(text.Where(c => !char.IsWhiteSpace(c))).ToLowerInvariant();
        var isPage = (start.StartsWith("<!doctypehtml", StringComparison.Ordinal) || start.StartsWith("<html", StringComparison.Ordinal))
            && listedType?.Contains("html") != true;
        return isPage || start.StartsWith("{\"status\":\"error\"", StringComparison.Ordinal)
            ? throw new DataverseException("Dataverse sent an error page in place of the file.")
            : bytes;
    }

    private static FileUse? UseOf(string name) =>
        name.EndsWith(".tab", StringComparison.Ordinal) || name.EndsWith(".RData", StringComparison.Ordinal) ? FileUse.Derivative
        : name.EndsWith(Member.DdiEnding, StringComparison.Ordinal) || name.Contains("citation-", StringComparison.Ordinal) ? FileUse.Metadata
        : null;

    private bool TryUpload(DatasetFile file, ContentPlace place, List<Member> members)
    {
        var mostBytes = file.UploadSize is { } size and < long.MaxValue / 4 ? 2 * size + SizeSlack : long.MaxValue;
        Download(file.IsTabular ? $"{file.Id}?format=original" : $"{file.Id}", mostBytes, bytes =>
        {
            if (IsUpload(file, bytes))
                members.Insert(0, Keep(file.Checksum is null ? NoErrorPage(bytes, file.UploadType) : bytes, file.UploadName, FileUse.Original, place));
        });
        return members.Exists(member => member.Use == FileUse.Original);
    }

    /// <returns>Why the bundle could not be used; null if it could.</returns>
    private string? TryBundle(DatasetFile file, ContentPlace place, List<Member> members)
    {
        try
        {
            Download($"bundle/{file.Id}", long.MaxValue, zip => members.AddRange(Unpack(zip, file, place)));
            return null;
        }
        catch (DataverseException e) when (!e.IsRefusal)
        {
            return e.Message;
        }
    }

    private List<Member> Unpack(PackageFile zip, DatasetFile file, ContentPlace place)
    {
        using var bundle = PackageSource.Open(zip, new SourceOptions { OpenDocuments = true, ScratchFolder = delivery, Cancellation = cancellation });
        if (bundle.Format != SourceFormat.Zip)
            throw new DataverseException("What Dataverse sent is not a zip file.");
        bundle.Tree.HashAll(bundle.Findings, cancellation);
        if (bundle.Findings.FirstOrDefault(finding => finding.Level == FindingLevel.Error) is { } fault)
            throw new DataverseException(connection.WithoutKey($"The zip file cannot be used ({fault.Code}, at {fault.Path})."));
        // The upload's name is not always known, so it is told by its checksum. A table can have the very same bytes, and is passed over.
        var original = bundle.Tree.Files.Where(entry => entry.Path.Name != file.Label && (file.Checksum is not null || entry.Path.Name == file.UploadName))
            .FirstOrDefault(entry => IsUpload(file, entry));
        FileUse Use(PackageFile entry) => entry == original ? FileUse.Original : UseOf(entry.Path.Name) ?? FileUse.Metadata;
        bool CouldBeUpload(string name) => UseOf(name) is null || (name == file.UploadName && name != file.Label);
        // Where there is no sound original, an entry that could be a damaged one is left out.
        return [.. bundle.Tree.Files.OrderBy(entry => entry != original)
            .Where(entry => original is not null || !CouldBeUpload(entry.Path.Name))
            .Select(entry => Keep(entry, entry.Path.Name, Use(entry), place) with { FromBundle = true })];
    }

    private void Download(string what, long mostBytes, Action<PackageFile> use)
    {
        try
        {
            using var temporary = Disk.CreateTemporary(delivery);
            connection.Get($"access/datafile/{what}", mostBytes, body =>
            {
                temporary.SetLength(0);
                body.CopyTo(temporary);
                return temporary.Length;
            });
            use(PackageFile.FromOpenFile(PackagePath.Parse("download"), temporary, Now));
        }
        catch (IOException e) when (e is not DiskFullException && DiskFullException.IsCause(e))
        {
            throw new DiskFullException(delivery, e);
        }
    }

    private Member Keep(PackageFile bytes, string name, FileUse use, ContentPlace place)
    {
        var path = place.Claim(name);
        Durable.Write(path.In(delivery), target => bytes.CopyTo(target, cancellation));
        return new Member(Guid.NewGuid(), SafeText.Line(name), path.ToHref(), use, bytes.Size, bytes.Sha256);
    }
}
