namespace Dias.Packages;

/// <summary>Where the bytes of many files lie: a tar, a zip, a folder.</summary>
internal interface IFileOrigin
{
    /// <summary>May be called from several threads at once.</summary>
    Stream Open(long locator, long size);
}

/// <summary>Files that lie uncompressed in one open file; the locator is their offset.</summary>
internal sealed class RangeOrigin(ByteRange range) : IFileOrigin
{
    public Stream Open(long locator, long size) => new RangeStream(range.Slice(locator, size));
}
