using System.Buffers;
using Amazon.S3.Model;
using Dias.Packages;

namespace Dias.Storage;

/// <summary>An object as a stream. A seek starts a new request. A connection that breaks is never taken for the object's end.</summary>
internal sealed class S3Download : ReadOnlyStream
{
    private readonly S3Connection _s3;
    private readonly string _key;
    private readonly string? _version;
    private GetObjectResponse _response;
    private long _next;

    public S3Download(S3Connection s3, string key, string? version)
    {
        (_s3, _key, _version) = (s3, key, version);
        _response = Request(null);
        Length = _response.ContentLength;
    }

    public override bool CanSeek => true;

    public override long Length { get; }

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        if (Position >= Length || buffer.IsEmpty)
            return 0;
        if (Position != _next)
        {
            _response.Dispose();
            _response = Request(new ByteRange(Position, Length - 1));
        }
        var rented = ArrayPool<byte>.Shared.Rent(buffer.Length);
        var wanted = (int)Math.Min(buffer.Length, Length - Position);
        // If this throws, the read may still be going on, so the array is not given back.
        _s3.Call((_, stop) => _response.ResponseStream.ReadAtLeastAsync(rented.AsMemory(0, wanted), wanted, throwOnEndOfStream: true, stop).AsTask());
        rented.AsSpan(0, wanted).CopyTo(buffer);
        ArrayPool<byte>.Shared.Return(rented);
        _next = Position += wanted;
        return wanted;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _response.Dispose();
        base.Dispose(disposing);
    }

    private GetObjectResponse Request(ByteRange? range) => _s3.Call((client, stop) =>
        client.GetObjectAsync(new GetObjectRequest { BucketName = _s3.Place.Bucket, Key = _key, VersionId = _version, ByteRange = range }, stop));
}
