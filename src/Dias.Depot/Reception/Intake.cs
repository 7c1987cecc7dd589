using Dias.Packages;

namespace Dias.Depot;

/// <summary>A delivery that lies in the controlled area, checked, with a case that is not yet saved.</summary>
internal sealed record TakenIn(Case Case, CaseContent Content, CaseFindings Findings);

/// <summary>Copies a delivery into the controlled area, taking its checksum as it passes, and checks that copy.</summary>
internal sealed class Intake(Step step, DeliveryRequest request)
{
    private const int ManyFiles = 200_000;

    private static readonly PackagePath Received = PackagePath.Parse("received");

    private readonly CheckContext _check = step.NewCheck();

    private FindingList Findings => _check.Findings;

    /// <exception cref="RefusedException">The delivery cannot be read safely. Nothing of it is kept.</exception>
    public TakenIn Run()
    {
        var files = request.Companions.Aggregate(DeliveryFiles.Locate(request.Path, request.Info), (found, companion) => found.With(companion));
        var named = CheckRequest(files);
        var (id, folder) = step.BeginCase();
        WarmUp.Begin(step);
        var name = PackagePath.Parse(Path.GetFileName(files.Package));

        step.Report($"Copying {name} and taking its checksum");
        var (form, tar, source) = Copy(files.Package, name, folder);
        var documents = files.Companions.Select(file => folder.Keep(Received / file.Path, file, step.Now)).ToList();
        var companions = documents.Zip(files.Companions, (document, file) => folder.Open(document).At(file.Path)).ToList();
        step.Operation = Operation.IntegrityCheck;
        step.Report("Verifying its files");
        var (package, layout) = PackageCheck.Run(step.Depot.Options.Inspector, source, _check);
        var fromSender = _check with { Findings = new FindingList() };
        var info = new SenderCheck(source, fromSender).Run(companions, files.Info, isDias: package.Format is DiasFormat);
        LogArrival(files, name, tar, documents, fromSender.Findings);
        Findings.AddRange(fromSender.Findings);
        if (Findings.HasFatal || layout is null)
            throw Refuse(name);

        if (source.WasEncrypted)
            KeepDecrypted(source, folder);
        VerifySignatures(source, companions);
        ImportLogs(companions);
        var supplied = Supplied(companions, package.Root, layout);
        var content = step.Depot.Options.Inspector.RecogniseContent(package.Root, layout.ContentFolder);
        var description = request.Description.Tidy().Or(supplied.ToDescription()).Or(layout.Description.Tidy())
            .Or(info).Or(content.Type.Describe(content.Files).Description).Tidy();
        var agreement = named ?? Agreements.Find(step, description.Agreement);
        var submission = new Submission(form, name.ToHref(), (package.RootFolder / layout.ContentFolder).ToHref(), source.Archive?.Sha256 ?? TreeFingerprint.Of(source.Tree));
        LogRegistration(id, tar, package, content);
        var findings = new CaseFindings { Reception = [.. Findings] };
        return new TakenIn(new Case(id, CaseKind.Delivery, name.ToString(), step.Now, step.Caller.Name)
        {
            Description = new Description { Agreement = agreement?.Reference }.Or(description)
                .Or(new Description { Title = source.Tree.Name, Creator = agreement?.Creator }).Tidy(),
            Supplied = supplied,
            Rights = new Rights { Custody = request.Custody ?? agreement?.Custody ?? Custody.Transfer, Sensitive = request.Sensitive },
            ContentType = content.Type.Id,
            ContentFolder = layout.ContentFolder.ToHref(),
            Original = new Original(tar, submission, package.Kind, package.RootFolder.ToHref(), source.WasEncrypted,
                layout.DescriptiveMetadata.DistinctBy(file => file.Path).ToDictionary(file => file.Path.ToHref(), file => file.Type)),
            QuarantineEnds = step.Now.AddDays(request.QuarantineDays ?? agreement?.QuarantineDays ?? step.Depot.Settings.QuarantineDays),
            NeedsAttestation = request.NeedsAttestation || agreement?.NeedsAttestation == true,
            NeedsScan = agreement?.NeedsScan == true,
            OpenErrors = findings.OpenErrors.Count,
            Documents = documents,
            AllowsDuplicate = request.AllowDuplicate,
        }, new CaseContent(package.Root), findings);
    }

    /// <returns>The agreement that the request names.</returns>
    private Agreement? CheckRequest(DeliveryFiles files)
    {
        if (DepotFolder.IsWithin(step.Depot.Path, files.Package))
            throw RefusedException.BadRequest($"{files.Package} holds the depot itself. Keep the depot outside what is delivered.");
        if (request.QuarantineDays is < 0 or > Agreement.MostQuarantineDays)
            throw RefusedException.BadRequest($"A quarantine lasts from 0 to {Agreement.MostQuarantineDays} days.");
        DescriptionChange.CheckPeriod(request.Description);
        return request.Agreement is null ? null : Agreements.Find(step, request.Agreement)
            ?? throw RefusedException.NotFound($"No agreement has the reference '{request.Agreement}'. Register it with 'dias agreement set'.");
    }

    /// <summary>A tar is kept byte for byte. Anything else goes unchanged into one.</summary>
    private (DeliveryForm Form, Fixity Tar, PackageSource Source) Copy(string path, PackagePath name, CaseFolder folder)
    {
        if (DiskEntry.At(path, followLink: true)?.Type != EntryType.File)
            return CopyFolder(path, name, folder);
        var file = PackageFile.FromDisk(name, path);
        if (PackageSource.Sniff(file) != SourceFormat.Tar)
        {
            var wrapped = TarFile.Write(folder.Delivery, tar => tar.AddFile(name, file, step.Cancellation));
            return (DeliveryForm.File, wrapped, DeliveredTar.Open(step, TarFile.At(folder.Delivery), DeliveryForm.File, name, file.Digest, request.Password));
        }
        Fixity copied = default;
        using (var original = file.OpenRead())
            Durable.Write(folder.Delivery, stream => copied = HashingCopy.Run(original, stream, step.Cancellation));
        return (DeliveryForm.Tar, copied, DeliveredTar.Open(step, TarFile.At(folder.Delivery), DeliveryForm.Tar, name, new FileDigest(copied.Checksum, 0)));
    }

    private (DeliveryForm Form, Fixity Tar, PackageSource Source) CopyFolder(string path, PackagePath name, CaseFolder folder)
    {
        var (packed, digests) = PackFolder(path, name, folder);
        // The folder's list is garbage now, but old enough to outlive the making of the tar's.
        if (digests.Length > ManyFiles)
            GC.Collect();
        var source = DeliveredTar.Open(step, TarFile.At(folder.Delivery), DeliveryForm.Folder, name);
        foreach (var (copy, digest) in source.Tree.Files.Zip(digests))
            copy.Assume(digest);
        return (DeliveryForm.Folder, packed, source);
    }

    /// <summary>Gives only the digests, so that the folder's list of files and the tar's are never both in memory.</summary>
    private (Fixity Tar, FileDigest[] Digests) PackFolder(string path, PackagePath name, CaseFolder folder)
    {
        using var original = PackageSource.Open(path, step.SourceOptions);
        if (original.Findings.HasFatal)
            throw RefusedException.Errors(name.ToString(), [.. original.Findings], "");
        var packed = TarFile.Write(folder.Delivery, tar => tar.AddTree(name, original.Tree, step.Now, step.Cancellation));
        return (packed, [.. original.Tree.Files.Select(file => file.Digest)]);
    }

    private void KeepDecrypted(PackageSource source, CaseFolder folder)
    {
        TarFile.Write(folder.Opened, tar => tar.AddTree(PackagePath.Parse(source.Tree.Name), source.Tree, step.Now, step.Cancellation));
        Findings.Add(Finding.Info("archive-decrypted", source.Name, "Opened with the password. AIP-0 stays encrypted, so the delivery gets an AIP-1 that anyone can read."));
        step.Log(Operation.Decrypt, $"{source.Name} was opened with the password that was given. The password is not kept.");
    }

    private void VerifySignatures(PackageSource source, List<PackageFile> companions)
    {
        foreach (var signature in companions.Where(file => file.Path.Extension == "p7s"))
        {
            var signed = companions.Find(file => $"{file.Path.Value}.p7s" == signature.Path.Value) ?? source.Archive;
            var finding = signed is null
                ? Finding.NotChecked("signature-not-checked", signature.Path.Value, "A signature covers one file, and this delivery is a folder.")
                : DetachedSignature.Verify(signature, signed, step.Depot.Folder, step.Now);
            Findings.Add(finding);
            step.Log(Operation.VerifySignature, finding.ToString(), Outcomes.Of(TestResult.OutcomeOf([finding])));
        }
    }

    private void ImportLogs(List<PackageFile> companions)
    {
        foreach (var file in companions.Where(file => file.Path.Extension == "xml"))
        {
            if (SendersLog.Events(file) is { Count: > 0 } events)
                step.Log(Operation.ReceptionLog, $"Imported from {file.Path}:\n{string.Join('\n', events)}");
        }
    }

    /// <summary>What came beside the delivery wins over what is in it. One that cannot be used is still kept, as a file.</summary>
    private SuppliedDescription Supplied(List<PackageFile> companions, FileTree root, PackageLayout layout)
    {
        var supplied = new SuppliedDescription();
        foreach (var file in companions.Where(SuppliedDescription.Recognises))
        {
            var faults = new FindingList();
            if (SuppliedDescription.Read(file, _check.Schemas, faults) is { } read)
            {
                supplied = supplied.Or(read);
                step.Log(Operation.ImportDescription, $"{file.Path}, which came with the delivery.");
            }
            Findings.AddRange(faults);
        }
        // The package's format has reported on these already.
        var own = layout.DescriptiveMetadata.Select(file => root.Find(file.Path)).OfType<PackageFile>().Where(SuppliedDescription.Recognises).Take(2);
        return own.Select(file => SuppliedDescription.Read(file, _check.Schemas, new FindingList()))
            .OfType<SuppliedDescription>().Aggregate(supplied, (first, next) => first.Or(next));
    }

    private void LogArrival(DeliveryFiles files, PackagePath name, Fixity tar, List<CaseDocument> documents, FindingList fromSender)
    {
        step.Log(Operation.Receive, $"{name}, from {files.Package}");
        if (documents.Count > 0)
            step.Log(Operation.ReceiveInfo, string.Join('\n', documents.Select(document => $"{PackagePath.FromHref(document.Path)}, SHA-256 {document.Fixity.Checksum}")));
        var compared = fromSender.Where(finding => finding.Code.StartsWith("sender-checksum", StringComparison.Ordinal)).ToList();
        step.Log(Operation.ReceptionChecksum, $"SHA-256 {tar.Checksum} over {tar.Size} bytes.{string.Concat(compared.Select(finding => $"\n{finding}"))}",
            Outcomes.Of(TestResult.OutcomeOf(compared)));
    }

    private void LogRegistration(Guid id, Fixity tar, RecognisedPackage package, RecognisedContent content)
    {
        step.Log(Operation.Transfer, "The delivery and all that came with it were copied to the controlled area.");
        step.Log(Operation.Register, $"Registered as {id}. Format: {package.Kind}. Content: {content.Type.Name}.");
        step.Log(Operation.IntegrityCheck, $"{package.Root.Files.Count} files of {package.Root.Size} bytes were read and hashed. {TestReport.Summary(Findings)}",
            Outcomes.Of(Findings));
        step.Log(Operation.KeepDelivery, $"Kept unchanged in the controlled area, with SHA-256 {tar.Checksum}.");
    }

    private RefusedException Refuse(PackagePath name)
    {
        step.Commit();
        return RefusedException.Errors(name.ToString(), [.. Findings], "");
    }
}
