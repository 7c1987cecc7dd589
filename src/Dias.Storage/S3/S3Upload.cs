using System.Security.Cryptography;
using Amazon.S3;
using Amazon.S3.Model;
using Dias.Packages;

namespace Dias.Storage;

/// <summary>An object of unknown size on its way up: one request if it is small, and otherwise in parts. Unless it is finished, it is aborted.</summary>
internal sealed class S3Upload(S3Connection s3, string key, DateTime now, string? scratchFolder) : WriteOnlyStream
{
    private const long FirstPartSize = 8 << 20;

    /// <summary>S3 takes 10,000 parts. Doubling their size at each thousand reaches 7.8 TiB, with no part over 4 GiB.</summary>
    private const int PartsOfOneSize = 1000;

    private readonly List<PartETag> _parts = [];
    private readonly IncrementalHash _md5 = IncrementalHash.CreateHash(HashAlgorithmName.MD5);
    private Stream _part = new MemoryStream();
    private string? _upload;

    private long PartSize => FirstPartSize << (_parts.Count / PartsOfOneSize);

    private string Bucket => s3.Place.Bucket;

    private ObjectLockMode? LockMode => s3.Place.LockDays is null ? null : s3.Place.IsCompliance ? ObjectLockMode.Compliance : ObjectLockMode.Governance;

    private DateTime? LockedUntil => s3.Place.LockDays is { } days ? now.AddDays(days) : null;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            if (_part.Length == PartSize)
                SendPart();
            var piece = buffer[..(int)Math.Min(buffer.Length, PartSize - _part.Length)];
            _part.Write(piece);
            _md5.AppendData(piece);
            buffer = buffer[piece.Length..];
        }
    }

    /// <returns>The version, if the bucket keeps versions.</returns>
    public string? Finish()
    {
        if (_upload is null)
            return SendWhole();
        SendPart();
        var request = new CompleteMultipartUploadRequest { BucketName = Bucket, Key = key, UploadId = _upload, PartETags = _parts };
        var version = s3.Call((client, stop) => client.CompleteMultipartUploadAsync(request, stop)).VersionId;
        _upload = null;
        if (LockMode is { } mode)
        {
            // Ceph 16 accepts the lock that an upload in parts begins with, and then does not set it.
            var retention = new ObjectLockRetention { Mode = mode.Value, RetainUntilDate = LockedUntil };
            s3.Call((client, stop) => client.PutObjectRetentionAsync(new PutObjectRetentionRequest
            {
                BucketName = Bucket,
                Key = key,
                VersionId = version,
                Retention = retention
            }, stop));
        }
        return version;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            Abort();
            _part.Dispose();
            _md5.Dispose();
        }
        base.Dispose(disposing);
    }

    private void Abort()
    {
        try
        {
            if (_upload is not null)
                s3.Call((client, stop) => client.AbortMultipartUploadAsync(Bucket, key, _upload, stop));
        }
        catch (IOException)
        {
            // The failure that brought us here is the one to report. Deleting the key aborts the upload later.
        }
    }

    /// <summary>Makes the part ready to be sent, and gives its MD5.</summary>
    private string SealPart()
    {
        _part.Position = 0;
        return Convert.ToBase64String(_md5.GetHashAndReset());
    }

    private string? SendWhole()
    {
        var request = new PutObjectRequest
        {
            BucketName = Bucket,
            Key = key,
            MD5Digest = SealPart(),
            InputStream = _part,
            AutoCloseStream = false,
            UseChunkEncoding = false,
            ObjectLockMode = LockMode,
            ObjectLockRetainUntilDate = LockedUntil,
        };
        return s3.Call((client, stop) => client.PutObjectAsync(request, stop)).VersionId;
    }

    private void SendPart()
    {
        var start = new InitiateMultipartUploadRequest { BucketName = Bucket, Key = key, ObjectLockMode = LockMode, ObjectLockRetainUntilDate = LockedUntil };
        _upload ??= s3.Call((client, stop) => client.InitiateMultipartUploadAsync(start, stop)).UploadId;
        var number = _parts.Count + 1;
        var request = new UploadPartRequest
        {
            BucketName = Bucket,
            Key = key,
            UploadId = _upload,
            PartNumber = number,
            MD5Digest = SealPart(),
            InputStream = _part,
            PartSize = _part.Length,
            UseChunkEncoding = false,
        };
        _parts.Add(new PartETag(number, s3.Call((client, stop) => client.UploadPartAsync(request, stop)).ETag));
        _part.SetLength(0);
        // The larger parts wait on disk, so that memory does not grow with the object.
        if (_parts.Count == PartsOfOneSize)
            _part = Disk.CreateTemporary(scratchFolder);
    }
}
