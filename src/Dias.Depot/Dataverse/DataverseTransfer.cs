using Dias.Dataverse;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>What an AIP takes over from the transfer METS of a harvested dataset.</summary>
internal static class DataverseTransfer
{
    private static readonly PackagePath Objects = PackagePath.Parse("objects");

    public static bool IsKindOf(Case item) => item.Original?.Kind == new DataverseFormat().Kind;

    /// <summary>The content's files, by their paths there. Empty unless the submission's metadata is that of a harvest.</summary>
    /// <param name="metadata">An AIP's files outside the content.</param>
    public static Dictionary<PackagePath, TransferFile> Files(IEnumerable<PackageFile> metadata)
    {
        var submission = new FileTree("", metadata).Subtree(DiasLayout.Submission);
        return !new DataverseFormat().Recognises(submission) ? [] : DataverseFormat.Files(submission)
            .Where(file => file.Path.IsBelow(Objects)).DistinctBy(file => file.Path).ToDictionary(file => file.Path.RelativeTo(Objects));
    }

    public static FileGroup Group(TransferFile file) => new(file.Use.ToString().ToLowerInvariant(), SafeText.Line(file.GroupId));
}
