namespace Dias.Packages;

/// <summary>Tells a damaged archive from a broken machine.</summary>
internal static class ArchiveFault
{
    /// <summary>
    /// Decoders fail on damaged input with almost any exception, so all but the machine's own count as damage.
    /// An <see cref="IOException"/> from the system carries its error number; one from a decoder has the generic code.
    /// </summary>
    public static bool IsInInput(Exception e) => e switch
    {
        BadPackageException or OperationCanceledException or UnauthorizedAccessException => false,
        EndOfStreamException => true,
        IOException => e.HResult == new IOException().HResult,
        _ => true,
    };

    public static BadPackageException Damaged(TreeBuilder builder, Exception cause) =>
        builder.Stop("archive-damaged", $"The archive is damaged or cut off ({cause.Message.TrimEnd('.')}). Ask the sender for a new copy.", cause);
}
