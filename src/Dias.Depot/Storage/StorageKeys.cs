using Dias.Packages;

namespace Dias.Depot;

/// <summary>Where things lie in storage. All of an AIC shares a folder, so that its METS can name its tars as plain files.</summary>
internal static class StorageKeys
{
    /// <summary>The first two digits of the id spread a hundred thousand AICs over 256 folders.</summary>
    public static string Folder(Guid aic) => $"aics/{aic.ToString()[..2]}/{aic}";

    public static string Tar(Guid aic, Guid package) => $"{Folder(aic)}/{package}.tar";

    public static string Info(Guid aic, Guid package) => $"{Folder(aic)}/{package}.xml";

    public static string Revision(Guid aic, int revision) => $"{Folder(aic)}/{AicDocument.FileName(revision)}";

    public static string RevisionChecksum(Guid aic, int revision) => $"{Revision(aic, revision)}.sha256";
}
