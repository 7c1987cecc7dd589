using Dias.Packages;

namespace Dias.Depot;

/// <summary>The files of a case: the original, which never changes, and what each check-in has made of it.</summary>
/// <param name="Original">As delivered or as preserved, with the package's root as its root.</param>
/// <param name="Rounds">What each check-in changed, oldest first.</param>
/// <param name="Current">The original with all of that applied.</param>
internal sealed record CaseContent(FileTree Original, IReadOnlyList<Differences> Rounds, FileTree Current)
{
    public CaseContent(FileTree original) : this(original, [], original)
    {
    }

    /// <summary>Opens a case's files in place. Each is held to the digest that it had when it came in, whenever it is copied.</summary>
    /// <param name="step">Closes them.</param>
    /// <param name="item">The case.</param>
    /// <param name="aic">For preserved material, its AIC.</param>
    public static CaseContent Open(Step step, Case item, Aic? aic)
    {
        var folder = new CaseFolder(step.Depot.Folder, item.Id);
        var original = item.Original is { } delivered ? OpenDelivery(step, folder, delivered) : OpenPreserved(step, folder, aic!);
        folder.LoadDigests(original);
        var content = new CaseContent(original);
        for (var round = 1; round <= item.CheckIns; round++)
        {
            var report = folder.Open(item.Documents.Single(document => document.Path == Differences.FileName(round)));
            content = content.With(Differences.FromXml(report.ReadAllBytes()), File.Exists(folder.Changes(round)) ? DeliveredTar.OpenTree(step, folder.Changes(round)) : null);
        }
        return content;
    }

    public static CaseContent Open(Step step, Case item) => Open(step, item, item.Original is null ? step.GetAic(item.Aic!.Value) : null);

    /// <summary>Copies the active AIP and AIU from storage into a case's folder, verified, and opens them as one package.</summary>
    public static CaseContent Fetch(Step step, CaseFolder folder, Aic aic)
    {
        var aip = aic.ActiveAip ?? throw RefusedException.OutOfOrder($"Every AIP of the AIC {aic.Id} has been deleted.");
        step.Report($"Copying {aip.Label} from storage");
        var vault = new Vault(step);
        vault.Fetch(StorageKeys.Tar(aic.Id, aip.Id), folder.Aip);
        if (aic.ActiveAiu is { } aiu)
            vault.Fetch(StorageKeys.Tar(aic.Id, aiu.Id), folder.Aiu);
        var tree = OpenPreserved(step, folder, aic);
        Cores.ForEach(tree.Files, file => file.Hash(step.Cancellation), step.Cancellation);
        return new CaseContent(tree);
    }

    /// <param name="round">What a check-in found.</param>
    /// <param name="bytes">The changed and added files.</param>
    public CaseContent With(Differences round, FileTree? bytes) => new(Original, [.. Rounds, round], round.ApplyTo(Current, bytes));

    /// <summary>Whether names or bytes below a folder now differ from the original. A change that was undone is none.</summary>
    public bool HasChanged(PackagePath folder) => Rounds.Count > 0 && TreeFingerprint.Of(Original.Subtree(folder)) != TreeFingerprint.Of(Current.Subtree(folder));

    private static FileTree OpenDelivery(Step step, CaseFolder folder, Original original)
    {
        var name = PackagePath.FromHref(original.Submission.Name);
        var source = original.WasEncrypted
            ? DeliveredTar.Open(step, TarFile.At(folder.Opened), DeliveryForm.Folder, name)
            : DeliveredTar.Open(step, TarFile.At(folder.Delivery), original.Submission.Form, name);
        return DeliveredTar.Whole(source).Subtree(PackagePath.FromHref(original.RootFolder));
    }

    /// <summary>The content is the AIP's. The metadata is the AIU's if there is one, since an AIU holds all of it.</summary>
    private static FileTree OpenPreserved(Step step, CaseFolder folder, Aic aic)
    {
        FileTree OpenOwn(string path) => DeliveredTar.OpenTree(step, path) is var tree ? tree.Subtree(tree.Wrapper) : tree;
        var aip = aic.ActiveAip!;
        if (aip.Submission is null && aic.ActiveAiu is null)
            return OpenOwn(folder.Aip);
        var content = aip.Submission is { } submission
            ? DeliveredTar.Whole(DeliveredTar.Open(step, TarFile.At(folder.Aip), submission.Form, PackagePath.FromHref(submission.Name)))
                .Subtree(PackagePath.FromHref(submission.ContentFolder))
            : OpenOwn(folder.Aip).Subtree(DiasLayout.Content);
        var metadata = OpenOwn(folder.Aiu);
        return new FileTree(
            metadata.Name,
            metadata.Files.Concat(content.Files.Select(file => file.At(DiasLayout.Content / file.Path))),
            metadata.Folders.Concat(content.Folders.Select(path => DiasLayout.Content / path)));
    }
}
