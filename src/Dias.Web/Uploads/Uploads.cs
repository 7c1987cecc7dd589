using System.Text.Json;

namespace Dias.Web;

/// <summary>
/// Files on their way in. A browser sends them with <c>fetch</c>, its cookie, and the header <c>X-Requested-With</c>
/// (any value), which every call to the API that changes something needs when it has no token:
/// <list type="number">
/// <item><c>POST /api/v1/uploads</c> with <c>{"name", "size"}</c> gives 201 and an <see cref="Upload"/>.</item>
/// <item><c>PATCH /api/v1/uploads/{id}</c> with the header <c>Upload-Offset</c> and any number of bytes as its body appends them, and gives the upload.</item>
/// <item>After a break, or a 409 for a wrong offset, <c>GET /api/v1/uploads/{id}</c> tells <c>received</c>.</item>
/// <item><c>GET /api/v1/uploads</c> lists one's own, and <c>DELETE</c> drops one.</item>
/// </list>
/// Errors are problem details, with the message in <c>detail</c>. A complete upload is then named in a
/// <see cref="JobOrder"/>, which removes it when it has succeeded, or is read with <see cref="Use"/>.
/// </summary>
internal sealed class Uploads(DiasDepot depot, ServerSettings settings)
{
    /// <summary>Unfinished or unused uploads that one user may have.</summary>
    public const int MostPerUser = 1000;

    public const Roles Uploaders = Roles.Archivist | Roles.Tester | Roles.Administrator;

    private const int LongestName = 255, LongestPath = 1024;

    private string Root => Path.Combine(depot.Path, "uploads");

    public Upload Create(Caller caller, string name, long size)
    {
        depot.Require(caller, Uploaders, ServerEvent.Request);
        var path = CheckName(name);
        if (size < 0 || size > settings.MostUploadBytes)
            throw new RefusedException(Refusal.BadRequest, $"An upload has from 0 to {settings.MostUploadBytes} bytes. Put a larger delivery in the drop folder.");
        var shelf = Directory.CreateDirectory(Shelf(caller)).FullName;
        if (Directory.EnumerateDirectories(shelf).Count() >= MostPerUser)
            throw new RefusedException(Refusal.OutOfOrder, $"You have {MostPerUser} uploads waiting. Use or delete some, or pack the files in one archive.");
        // The delivery is copied to the controlled area before its upload is removed.
        if (Disk.FreeBytes(shelf) / 2 < size)
            throw new RefusedException(Refusal.OutOfOrder, $"The depot has no room for {size} bytes and their copy. Tell its administrator.");
        var upload = new Upload(Guid.NewGuid(), path.Value, size, caller.Name);
        Directory.CreateDirectory(Folder(caller, upload.Id));
        File.Create(Bytes(caller, upload.Id)).Dispose();
        Durable.WriteAllBytes(Facts(caller, upload.Id), JsonSerializer.SerializeToUtf8Bytes(upload, WebJson.Options));
        return upload;
    }

    public Upload Get(Caller caller, Guid id) =>
        Find(caller, id) ?? throw new RefusedException(Refusal.NotFound, $"You have no upload {id}. One that is left for {settings.UploadDays} days is removed.");

    public IReadOnlyList<Upload> List(Caller caller) => Directory.Exists(Shelf(caller))
        ? [.. Ids(Shelf(caller)).Select(id => Find(caller, id)).OfType<Upload>().OrderBy(upload => upload.Name, StringComparer.Ordinal)]
        : [];

    /// <summary>Appends to an upload. If <paramref name="content"/> breaks off, what has arrived is kept.</summary>
    public async Task<Upload> AppendAsync(Caller caller, Guid id, long offset, Stream content)
    {
        using var sole = Lock(id);
        var upload = Get(caller, id);
        if (offset != upload.Received)
            throw new RefusedException(Refusal.OutOfOrder, $"The server has {upload.Received} bytes of {upload.Name}. Go on from there, not from {offset}.");
        await using var file = new FileStream(Bytes(caller, id), FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
        var buffer = System.Buffers.ArrayPool<byte>.Shared.Rent(1 << 20);
        try
        {
            for (int count; (count = await content.ReadAsync(buffer, caller.Cancellation)) > 0;)
            {
                if (file.Position + count > upload.Size)
                {
                    file.SetLength(offset);
                    throw new RefusedException(Refusal.BadRequest, $"This is more than the {upload.Size} bytes that {upload.Name} was said to have.");
                }
                file.Write(buffer, 0, count);
            }
        }
        finally
        {
            System.Buffers.ArrayPool<byte>.Shared.Return(buffer);
            file.Flush(flushToDisk: true);
        }
        return upload with { Received = file.Position };
    }

    /// <summary>A complete upload, under its own name.</summary>
    public PackageFile Open(Caller caller, Guid id) => Get(caller, id) is var upload && upload.IsComplete
        ? PackageFile.FromDisk(PackagePath.Parse(upload.Name), Bytes(caller, id))
        : throw new RefusedException(Refusal.OutOfOrder, $"Only {upload.Received} of the {upload.Size} bytes of {upload.Name} have arrived.");

    /// <summary>Hands a complete upload to a short operation, and removes it if that succeeds.</summary>
    public T Use<T>(Caller caller, Guid id, Func<PackageFile, T> operation)
    {
        var result = operation(Open(caller, id));
        Delete(caller, id);
        return result;
    }

    public void Delete(Caller caller, Guid id)
    {
        using var sole = Lock(id);
        Disk.Delete(Folder(caller, id));
    }

    /// <summary>Lays complete uploads out under their own names in a folder that is the job's, without copying where the file system has links.</summary>
    public string Stage(Caller caller, Guid job, IEnumerable<Guid> ids)
    {
        Unstage(job);
        var paths = new List<PackagePath>();
        foreach (var id in ids)
        {
            var path = Open(caller, id).Path;
            if (paths.Any(other => other == path || other.IsBelow(path) || path.IsBelow(other)))
                throw new RefusedException(Refusal.BadRequest, $"Two of the uploads are called {path}.");
            paths.Add(path);
            var target = path.In(Staging(job));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            if (!Durable.TryLink(Bytes(caller, id), target))
                File.Copy(Bytes(caller, id), target);
        }
        return Staging(job);
    }

    public void Unstage(Guid job) => Disk.Delete(Staging(job));

    /// <summary>Removes uploads that have not been written to for too long, and what killed jobs have staged.</summary>
    /// <param name="inUse">The ids of jobs that may yet run, and of their uploads.</param>
    public int Sweep(IReadOnlySet<Guid> inUse)
    {
        var (oldest, removed) = (depot.Options.Clock.GetUtcNow().UtcDateTime.AddDays(-settings.UploadDays), 0);
        foreach (var shelf in Directory.CreateDirectory(Root).EnumerateDirectories())
        {
            foreach (var id in Ids(shelf.FullName).Where(id => !inUse.Contains(id)))
            {
                var folder = new DirectoryInfo(Path.Combine(shelf.FullName, id.ToString()));
                using var sole = depot.TryLock(LockName(id));
                if (sole is null || !folder.Exists || folder.EnumerateFileSystemInfos().Append(folder).Any(entry => entry.LastWriteTimeUtc > oldest))
                    continue;
                Disk.Delete(folder.FullName);
                removed++;
            }
        }
        return removed;
    }

    private static PackagePath CheckName(string name)
    {
        if (name is { Length: <= LongestPath } && name.Split('/').All(IsFitName) && PackagePath.TryParse(name, out var path) && !path.IsRoot)
            return path;
        throw new RefusedException(Refusal.BadRequest,
            $"Name the upload with a file name or a relative path, without '..', '\\' or control characters, and at most {LongestName} bytes a part.");
    }

    private static bool IsFitName(string part) => part is not ("" or "." or "..")
        && !part.Any(letter => char.IsControl(letter) || letter == '\\')
        && part.IndexOfAny(Path.GetInvalidFileNameChars()) < 0
        && System.Text.Encoding.UTF8.GetByteCount(part) <= LongestName;

    private static string LockName(Guid id) => $"upload-{id}";

    private static List<Guid> Ids(string shelf) =>
        [.. Directory.EnumerateDirectories(shelf).Select(folder => Guid.TryParse(Path.GetFileName(folder), out var id) ? id : (Guid?)null).OfType<Guid>()];

    private Upload? Find(Caller caller, Guid id)
    {
        try
        {
            return JsonSerializer.Deserialize<Upload>(File.ReadAllBytes(Facts(caller, id)), WebJson.Options)! with { Received = new FileInfo(Bytes(caller, id)).Length };
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private IDisposable Lock(Guid id) => depot.TryLock(LockName(id), TimeSpan.FromSeconds(2))
        ?? throw new RefusedException(Refusal.Busy, "Another request is writing to this upload. Try again when it has ended.");

    private string Shelf(Caller caller) => Path.Combine(Root, Checksum.Of(System.Text.Encoding.UTF8.GetBytes(caller.Name.ToUpperInvariant())).ToString()[..32]);

    private string Staging(Guid job) => Path.Combine(Root, "jobs", job.ToString());

    private string Folder(Caller caller, Guid id) => Path.Combine(Shelf(caller), id.ToString());

    private string Bytes(Caller caller, Guid id) => Path.Combine(Folder(caller, id), "bytes");

    private string Facts(Caller caller, Guid id) => Path.Combine(Folder(caller, id), "upload.json");
}
