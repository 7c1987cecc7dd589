using Dias.Files;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>Lists the files of a package from its tar, for packages that did not get their rows when they were written.</summary>
internal static class PackageIndexer
{
    /// <param name="step">Keeps the tar open.</param>
    /// <param name="package">Its record in the AIC.</param>
    /// <param name="tar">A verified copy.</param>
    public static FileIndex Of(Step step, AicPackage package, PackageFile tar)
    {
        if (package.Submission is not { } submission)
        {
            var own = DeliveredTar.OpenTree(step, tar);
            return Index(package.Id, Hashed(step, own), own.Wrapper, DiasLayout.Content, hasOffsets: true, Identify(step, own.Below(own.Wrapper / DiasLayout.Content)));
        }
        var source = DeliveredTar.Open(step, tar, submission.Form, PackagePath.FromHref(submission.Name));
        // What is encrypted can be listed only as the one file that it is.
        if (source.WasEncrypted)
            return Index(package.Id, Hashed(step, DeliveredTar.OpenTree(step, tar)), PackagePath.Root, PackagePath.Root, hasOffsets: true, null);
        var tree = Hashed(step, DeliveredTar.Whole(source));
        return OfDelivery(package.Id, submission, PackagePath.Root, tree, Identify(step, tree.Below(PackagePath.FromHref(submission.ContentFolder))));
    }

    /// <param name="id">The AIP that is the delivery.</param>
    /// <param name="submission">What it wraps.</param>
    /// <param name="rootFolder">Where <paramref name="files"/> lie in the opened delivery.</param>
    /// <param name="files">Hashed.</param>
    /// <param name="formats">Of the content's files, in their order.</param>
    public static FileIndex OfDelivery(Guid id, Submission submission, PackagePath rootFolder, FileTree files, IReadOnlyList<Identification>? formats)
    {
        var whole = rootFolder.IsRoot ? files : new FileTree(files.Name, files.Files.Select(file => file.At(rootFolder / file.Path)));
        return Index(id, whole, PackagePath.Root, PackagePath.FromHref(submission.ContentFolder), hasOffsets: submission.Form != DeliveryForm.File, formats);
    }

    private static FileIndex Index(Guid id, FileTree tree, PackagePath root, PackagePath contentFolder, bool hasOffsets, IReadOnlyList<Identification>? formats)
    {
        FileRow Row(PackageFile file, bool isContent, Identification? format) =>
            FileIndex.Row(file.Path.RelativeTo(root), file, hasOffsets ? file.TarOffset : null, isContent, format);
        var content = root / contentFolder;
        return new FileIndex(id, tree.Files.Count, tree.Below(content).Select((file, i) => Row(file, isContent: true, formats?[i]))
            .Concat(tree.Files.Where(file => !file.Path.IsBelow(content)).Select(file => Row(file, isContent: false, null))));
    }

    private static FileTree Hashed(Step step, FileTree tree)
    {
        Cores.ForEach(tree.Files, file => file.Hash(step.Cancellation), step.Cancellation);
        return tree;
    }

    private static Identification[] Identify(Step step, IReadOnlyList<PackageFile> files) =>
        FormatIdentifier.Load(step.Depot.Options.Schemas).IdentifyAll(files, step.Depot.Folder.Scratch, step.Cancellation);
}
