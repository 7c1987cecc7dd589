using System.Net;
using Amazon.S3.Model;

namespace Dias.Storage;

/// <summary>
/// Keys as objects in a bucket. Where the bucket keeps versions, a copy is known by its version, since a lock does not
/// stop a newer version or a delete marker from hiding it.
/// </summary>
/// <param name="place">The bucket.</param>
/// <param name="keys">Without them, every call fails with a message that says how to give them.</param>
/// <param name="label">What the place must bear.</param>
/// <param name="scratchFolder">For the parts of objects over 8 GB.</param>
public sealed class S3Target(S3Place place, S3Keys? keys, TargetLabel label, string? scratchFolder = null) : IStorageTarget
{
    /// <summary>The label is tiny, and a page may be waiting to hear whether the server is there.</summary>
    private static readonly TimeSpan LabelTimeout = TimeSpan.FromSeconds(20);

    private readonly S3Connection _s3 = new(place, keys, label.Name);
    private readonly string _bucket = place.Bucket, _prefix = place.Prefix;
    private bool _probed;

    public long? FreeBytes => null;

    public string Locate(string key) => $"{place.Url}/{key}";

    public TargetLabel? ReadLabel()
    {
        try
        {
            var impatient = new S3Connection(place with { Timeout = place.Timeout < LabelTimeout ? place.Timeout : LabelTimeout }, keys, label.Name);
            using var reader = new StreamReader(new S3Download(impatient, _prefix + TargetLabel.Key, null));
            return TargetLabel.Parse(reader.ReadToEnd());
        }
        catch (IOException e) when (S3Connection.StatusOf(e) == HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    public void WriteLabel()
    {
        try
        {
            _s3.Call((client, stop) => client.ListObjectsV2Async(new ListObjectsV2Request { BucketName = _bucket, Prefix = _prefix, MaxKeys = 1 }, stop));
        }
        catch (IOException e) when (S3Connection.StatusOf(e) == HttpStatusCode.NotFound)
        {
            var request = new PutBucketRequest { BucketName = _bucket, ObjectLockEnabledForBucket = place.LockDays is null ? null : true };
            _s3.Call((client, stop) => client.PutBucketAsync(request, stop));
        }
        Upload(TargetLabel.Key, stream => stream.Write(label.ToBytes()));
    }

    public void Probe()
    {
        if (label.Mismatch(ReadLabel(), "the place") is { } mismatch)
            throw _s3.Unreachable($"{mismatch}.", null);
        _probed = true;
    }

    public string? Put(string key, Action<Stream> write) =>
        // Servers differ in whether they honour If-None-Match, so the key is looked for first. Its writer holds a lock on it.
        Find(key) is not null ? throw new IOException($"{Locate(key)} exists already.") : Upload(key, write);

    public StoredKey? Find(string key)
    {
        var name = Reach(key);
        try
        {
            var head = _s3.Call((client, stop) => client.GetObjectMetadataAsync(_bucket, name, stop));
            return new StoredKey(key, head.ContentLength, Real(head.VersionId));
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    public Stream OpenRead(string key, string? version = null)
    {
        try
        {
            return new S3Download(_s3, Reach(key), version);
        }
        catch (FileNotFoundException e)
        {
            throw new FileNotFoundException($"{Locate(key)} is missing.", e);
        }
    }

    public IEnumerable<StoredKey> List(string folder = "") => Versions(Reach(folder.Length == 0 ? "" : folder + "/"))
        .Where(version => version.IsDeleteMarker != true && version.Key != _prefix + TargetLabel.Key)
        .Select(version => new StoredKey(version.Key[_prefix.Length..], version.Size ?? 0, Real(version.VersionId), version.IsLatest != false));

    public string? SetAside(string key)
    {
        AbortUploads(key);
        if (Find(key) is not { Version: var version })
            return null;
        var kept = $"{IStorageTarget.SetAsideFolder}/{key}.{Guid.NewGuid():N}";
        // A version stays where it is, behind a delete marker.
        if (version is null)
        {
            using var source = OpenRead(key);
            Upload(kept, stream => source.CopyTo(stream, 1 << 20));
        }
        Remove(key, null);
        return version is null ? Locate(kept) : $"{Locate(key)}?versionId={version}";
    }

    public void Delete(string key)
    {
        AbortUploads(key);
        var versions = Versions(Reach(key)).Where(version => version.Key == _prefix + key).ToList();
        var isLocked = false;
        foreach (var version in versions.Where(version => version.IsDeleteMarker != true))
            isLocked |= !TryRemove(key, version.VersionId);
        if (!isLocked)
        {
            foreach (var marker in versions.Where(version => version.IsDeleteMarker == true))
                Remove(key, marker.VersionId);
            return;
        }
        if (Find(key) is not null)
            Remove(key, null);
        throw new ObjectLockedException($"{Locate(key)} is under an object lock, and cannot be deleted until that ends.");
    }

    /// <summary>A bucket without versions calls its only one "null".</summary>
    private static string? Real(string? version) => version is null or "" or "null" ? null : version;

    private string Reach(string key)
    {
        if (!_probed)
            Probe();
        return _prefix + key;
    }

    private string? Upload(string key, Action<Stream> write)
    {
        // The server holds the lock's end to its own clock, so no other would do here.
        using var upload = new S3Upload(_s3, _prefix + key, DateTime.UtcNow, scratchFolder);
        write(upload);
        return Real(upload.Finish());
    }

    private void Remove(string key, string? version) =>
        _s3.Call((client, stop) => client.DeleteObjectAsync(new DeleteObjectRequest { BucketName = _bucket, Key = _prefix + key, VersionId = version }, stop));

    private bool TryRemove(string key, string? version)
    {
        try
        {
            Remove(key, version);
            return true;
        }
        catch (IOException e) when (S3Connection.StatusOf(e) == HttpStatusCode.Forbidden && Real(version) is not null)
        {
            return false;
        }
    }

    private void AbortUploads(string key)
    {
        var request = new ListMultipartUploadsRequest { BucketName = _bucket, Prefix = Reach(key) };
        foreach (var upload in _s3.Call((client, stop) => client.ListMultipartUploadsAsync(request, stop)).MultipartUploads ?? [])
        {
            if (upload.Key == request.Prefix)
                _s3.Call((client, stop) => client.AbortMultipartUploadAsync(_bucket, upload.Key, upload.UploadId, stop));
        }
    }

    private IEnumerable<S3ObjectVersion> Versions(string prefix)
    {
        var request = new ListVersionsRequest { BucketName = _bucket, Prefix = prefix };
        while (true)
        {
            var page = _s3.Call((client, stop) => client.ListVersionsAsync(request, stop));
            foreach (var version in page.Versions ?? [])
                yield return version;
            if (page.IsTruncated != true)
                yield break;
            (request.KeyMarker, request.VersionIdMarker) = (page.NextKeyMarker, page.NextVersionIdMarker);
        }
    }
}
