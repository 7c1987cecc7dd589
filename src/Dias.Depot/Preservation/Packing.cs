using Dias.Packages;

namespace Dias.Depot;

/// <summary>Turns a case into packages in storage: tests what will be packed, stops for errors, packs, and ends the case.</summary>
internal sealed class Packing(Step step, Case item, CaseContent content, CaseFindings findings, PreserveOptions options)
{
    private Case _case = item;
    private CaseFindings _findings = findings;

    /// <summary>The case has no row in the catalogue, since it began in this step.</summary>
    public bool IsUnsaved { get; init; }

    /// <summary>What the changes to content are, for PREMIS.</summary>
    public PremisEventType Changes { get; init; } = PremisEventType.Adjustment;

    /// <summary>A rule to apply to preserved content. If it makes no copy, there is no new generation.</summary>
    public Files.FormatRule? Campaign { get; init; }

    private CaseFolder Folder => step.FolderOf(_case);

    /// <param name="existing">The AIC to add to, locked. Null to make one.</param>
    public Preserved Run(Aic? existing)
    {
        step.Operation = Operation.Preserve;
        var type = ChooseType();
        (_case, _findings) = VirusCheck.Run(step, _case, content.Original, _findings);
        if (_case.Scan != Files.ScanOutcome.Infected && (_case.Kind == CaseKind.Delivery || type == PackageType.Aip))
            Test();
        StopForErrors();
        if (Duplicate() is { } holder)
            return AnswerWith(holder);

        var draft = new AipDraft(Guid.NewGuid(), type);
        var assembly = new DraftAssembly(step, _case, content, draft);
        assembly.AddFiles(absorbsAiu: existing?.ActiveAiu is not null, Changes);
        if (type == PackageType.Aip)
            MakePreservationForm(draft);
        assembly.Describe();
        RunServices(draft, assembly.DocumentFolder);
        if (_case.Kind == CaseKind.Delivery || _findings.Tests is not null)
            _case = _case.With(Folder.Keep(TestRun.ReportName, TestReport.Write(_case, _findings, step.Now), step.Now));
        assembly.AddDocuments(_case.Documents.Select(Folder.Open));
        ImportEditedDescription(draft);

        var aic = existing ?? new Aic(Guid.NewGuid(), step.Now, _case.Description) { Rights = _case.Rights };
        var holding = Store(aic with { Description = _case.Description, Supplied = _case.Supplied, ContentType = _case.ContentType }, draft);
        step.ClearAway(_case);
        DescriptionExchange.Announce(step, holding.Aic, _case);
        return new Preserved(holding, _case, _findings.All, IsDuplicate: false);
    }

    private PackageType ChooseType()
    {
        var changed = content.HasChanged(_case.Content);
        if (options.Type == PackageType.Aiu && changed)
            throw RefusedException.OutOfOrder("The content has changed, and an AIU holds metadata only. Preserve it as a new AIP generation.");
        if (options.Type == PackageType.Aiu && _case.Original?.WasEncrypted == true)
        {
            var why = Finding.Info("aiu-not-possible", _case.Name, "The delivery is encrypted, so it gets a readable AIP instead of an AIU.");
            _findings = _findings with { Reception = [.. _findings.Reception, why] };
            return PackageType.Aip;
        }
        return options.Type ?? (_case.Kind == CaseKind.Delivery || changed ? PackageType.Aip : PackageType.Aiu);
    }

    /// <summary>A run in the work area counts only if it saw exactly what is about to be packed.</summary>
    private void Test()
    {
        if (_findings.Tests is null || _findings.Tests.Content != TreeFingerprint.Of(content.Current))
            (_case, _findings) = ContentTests.Run(step, _case, content.Current, _findings);
    }

    private void StopForErrors()
    {
        if (_findings.OpenErrors.Count == 0)
            return;
        if (options.AcceptErrors is { } reason)
        {
            (_case, _findings) = Cases.Accept(step, _case, _findings, reason);
            return;
        }
        if (!IsUnsaved)
            step.Save(_case with { OpenErrors = _findings.OpenErrors.Count });
        step.Commit(IsUnsaved ? null : () => Folder.Save(_findings));
        var open = _findings.OpenErrors;
        var advice = open.Any(error => error.IsFatal) ? "" : "To preserve it as it is, accept the errors with a reason.";
        throw RefusedException.Errors(_case.Name, [.. open, .. _findings.All.Where(finding => finding.Level != FindingLevel.Error)], advice);
    }

    private Guid? Duplicate()
    {
        if (_case.Original is not { } original || _case.AllowsDuplicate || options.AllowDuplicate || content.HasChanged(PackagePath.Root))
            return null;
        // Of two that preserve the same bytes at once, the second waits here, and then finds the first one's AIC.
        step.Lock(original.Submission.Fingerprint.ToString(), TimeSpan.MaxValue);
        return Preservation.HolderOf(step, _case);
    }

    private Preserved AnswerWith(Guid holder)
    {
        step.Aic = holder;
        step.Log(Operation.Duplicate, $"The same bytes are preserved already, as the AIC {holder}. Nothing was stored.");
        step.Save(_case = _case with { State = CaseState.Closed, Aic = holder }, IsUnsaved);
        step.Commit();
        step.ClearAway(_case);
        return new Preserved(Holdings.Of(step, holder), _case, _findings.All, IsDuplicate: true);
    }

    private void MakePreservationForm(AipDraft draft)
    {
        var recognised = step.Depot.Options.Inspector.RecogniseContent(draft.Content, PackagePath.Root);
        var output = Path.Combine(Folder.Root, "form");
        Disk.Delete(output);
        var check = step.NewCheck();
        ContentForm? form = null;
        try
        {
            form = recognised.Type.MakePreservationForm(recognised.Files, Directory.CreateDirectory(output).FullName, check);
        }
        catch (BadPackageException e)
        {
            check.Findings.Add(Finding.Error(e.Finding.Code, e.Finding.Path, e.Finding.Message));
        }
        _findings = _findings with { Reception = [.. _findings.Reception.UnionBy(check.Findings, finding => finding.ToString())] };
        StopForErrors();
        // Whoever accepts a failed conversion gets the content preserved as it came.
        if (form is null || check.Findings.HasErrors)
            return;
        var made = DeliveredTar.OpenTree(step, output);
        var objects = draft.Content.Files.Select(file => LinkedObject.File(draft.Id, DiasLayout.Content / file.Path, "source"))
            .Concat(made.Files.Select(file => LinkedObject.File(draft.Id, DiasLayout.Content / file.Path, "outcome")));
        draft.Events.Add(new PremisEvent(Guid.NewGuid(), PremisEventType.Migration, step.Now, step.Caller.Name, form.Detail, [.. objects]));
        draft.Content = made;
        step.Log(Operation.Convert, form.Detail);
        _case = form.Documents.Aggregate(_case, (kept, document) => kept.With(Folder.Keep($"conversion/{document.Name}", document.Bytes, step.Now)));
    }

    /// <summary>The depot's policy for unpacking and format rules holds for deliveries. Later generations change only through a campaign.</summary>
    private void RunServices(AipDraft draft, PackagePath documentFolder)
    {
        var (services, settings) = (new ContentServices(step, draft, Folder.Root), step.Depot.Settings);
        var transfer = DataverseTransfer.Files(draft.Metadata);
        foreach (var (path, file) in transfer)
            draft.Groups[path] = DataverseTransfer.Group(file);
        var isNewContent = _case.Kind == CaseKind.Delivery && draft.Type == PackageType.Aip;
        services.Unpack(isNewContent ? settings.UnpackLevels : 0);
        services.Identify();
        if (isNewContent && settings.FormatRules is { Count: > 0 } purposes)
            services.Apply(Formats.Load(step.Depot.Folder), purposes);
        if (Campaign is { } rule && services.Apply(Formats.Load(step.Depot.Folder), rule) == 0)
            throw new RefusedException(Refusal.BadPackage,
                $"The rule {rule.Id} made no copy, so there is no new generation. {services.Findings.FirstOrDefault()}".TrimEnd(), [.. services.Findings]);
        _findings = _findings with { Reception = [.. _findings.Reception, .. services.Findings] };
        // For most deliveries identification is all, and a PREMIS 3 file would only repeat the log for each file.
        if (draft.Type != PackageType.Aip || (services.Events.Count == 1 && !DataverseTransfer.IsKindOf(_case)))
            return;
        FileEvent[] arrival = _case.Kind != CaseKind.Delivery ? [] :
        [
            new("ingestion", $"Received in the delivery {_case.Id}.", "success", null, []),
            new("message digest calculation", "SHA-256", "success", null, []),
            new("virus check", "The operations log names the scanner, and the test report any file that was not scanned.",
                _case.Scan == Files.ScanOutcome.Clean ? "success" : "not checked", null, []),
        ];
        var ids = transfer.ToDictionary(file => file.Key, file => file.Value.Id.Replace("file-", "", StringComparison.Ordinal));
        draft.Add(documentFolder / FileEvents.Name, FileEvents.Write(step, draft, [.. arrival, .. services.Events], ids));
    }

    /// <summary>An EAD or EAC-CPF file that was edited in the work area becomes the description, if it can be used.</summary>
    private void ImportEditedDescription(AipDraft draft)
    {
        foreach (var file in new[] { DiasLayout.Ead, DiasLayout.EacCpf }.Select(content.Current.Find).OfType<PackageFile>())
        {
            if (content.Original.Find(file.Path)?.Sha256 == file.Sha256)
                continue;
            var faults = new FindingList();
            if (SuppliedDescription.Read(file, step.Depot.Options.Schemas, faults) is { } edited)
                _case = _case with { Supplied = edited.Or(_case.Supplied), Description = edited.ToDescription().Or(_case.Description) };
            else
                step.Log(Operation.ChangeMetadata,
                    $"The edited {file.Path} is kept as a file in {draft.Type.ToText()} {draft.Id}, but cannot serve as the description: {faults.Last().Message}", Outcome.Warning);
        }
    }

    private Holding Store(Aic aic, AipDraft draft)
    {
        var (original, deliveredId) = (_case.Original, Guid.NewGuid());
        step.Log(Operation.PreparePacking, $"{draft.Content.Files.Count} files of {draft.Content.Size} bytes are ready for the {draft.Type.ToText()}.");
        step.Log(_case.Kind == CaseKind.Delivery ? Operation.PackageLog : Operation.MaintenanceLog, $"The log up to here goes into the {draft.Type.ToText()} {draft.Id}.");
        var revision = new AicRevision(step, aic, original is null ? [draft.Id] : [deliveredId, draft.Id]);
        var identity = revision.HeaderFor(draft.Id, draft.Type, ahead: original is not null && draft.Type == PackageType.Aip ? 1 : 0);
        var package = draft.Finish(step, original is not null && draft.Type == PackageType.Aiu ? identity with { Generation = 1 } : identity, revision.Aic);

        step.Operation = draft.Type == PackageType.Aip ? Operation.MakeAip : Operation.MakeAiu;
        step.Report("Packing, storing and reading back");
        AicPackage? delivered = null;
        (AicPackage Package, FileIndex Files)? written = null;
        Cores.Together(
            () => written = revision.Write(package, draft.Formats),
            () => delivered = original is null ? null : revision.Adopt(revision.HeaderFor(deliveredId, PackageType.Aip), Folder.Delivery, original.Tar));
        if (delivered is not null)
        {
            var files = draft.Type == PackageType.Aiu
                ? PackageIndexer.OfDelivery(deliveredId, original!.Submission, PackagePath.FromHref(original.RootFolder), content.Original, draft.Formats)
                : null;
            revision.Add(delivered with { Submission = original!.Submission }, Operation.MakeAip0, $"the delivery {_case.Name}, unchanged.", files);
        }
        var holds = draft.Type == PackageType.Aip ? "the content with the depot's metadata." : "the depot's metadata.";
        revision.Add(written!.Value.Package, step.Operation, holds, written.Value.Files);
        if (aic.Revision == 0)
            revision.Aic = revision.Aic.With(PremisEventType.Creation, aic.Created, step.Caller.Name, "The AIC was made.", aic.Id);

        step.Operation = aic.Revision == 0 ? Operation.Store : Operation.StoreGeneration;
        step.Save(_case = _case with { State = CaseState.Preserved, Aic = aic.Id, OpenErrors = 0 }, IsUnsaved);
        return revision.Commit(aic.Revision == 0 ? Operation.MakeAic : Operation.UpdateAic, step.Operation);
    }
}
