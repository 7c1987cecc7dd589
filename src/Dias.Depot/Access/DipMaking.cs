using Dias.Packages;
using Dias.Packages.BagIt;
using Dias.Packages.Eark;
using Dias.Packages.Exchange;

namespace Dias.Depot;

/// <summary>One DIP, from the order to the exchange folder. It holds none of the depot's logs or reports, which may name files that were left out.</summary>
internal sealed class DipMaking(Step step, DipOrder order)
{
    private readonly Guid _id = Guid.NewGuid();
    private readonly List<PremisEvent> _events = [];
    private readonly List<PackageFile> _documents = [];
    private readonly Dictionary<PackagePath, string> _originalNames = [];

    public Dip Run(Guid id)
    {
        if (order.Purpose is not (Purpose.Access or Purpose.Research))
            throw RefusedException.BadRequest("A DIP is made for access or research.");
        if (order.Store && order.Packaging != DipPackaging.Dias)
            throw RefusedException.BadRequest("Only a DIP in the DIAS format can be stored under the AIC.");
        if (order.Packaging == DipPackaging.Archivematica && (order.Paths.Count > 0 || order.Format is not null || order.AccessCopies || order.NamesFor is not null))
            throw RefusedException.BadRequest("A bag in Archivematica's layout is the whole AIP as it is.");
        Outbox.Folder(step, order.Folder);
        var reworked = step.FindCase(id) is { Kind: CaseKind.Dip, IsOpen: true } ? step.GetLockedCase(id).RequireAtRest() : null;
        var aic = step.GetLockedAic(reworked?.Aic ?? id);
        if (!aic.Rights.Allows(order.Purpose))
            throw RefusedException.OutOfOrder($"The AIC {aic.Id} is a deposit. It may be maintained, but gives no DIP.");
        var (item, files) = reworked is null ? step.OpenCase(aic, order.Purpose) : (reworked, CaseContent.Open(step, reworked, aic));
        if (order.Packaging == DipPackaging.Archivematica && files.Rounds.Count > 0)
            throw RefusedException.BadRequest("A bag in Archivematica's layout is the whole AIP as it is, and this one has been reworked.");
        var folder = step.FolderOf(item);
        var content = CleanNames(WithAccessCopies(InFormat(Select(aic, files), folder), folder));
        var identity = new PackageIdentity(_id, PackageType.Dip, step.Now, aic.Description, step.Depot.Settings.Name)
        {
            Aic = aic.Id,
            Generation = order.Store ? aic.NextGeneration(PackageType.Dip) : null,
        };
        var origin = $"made from {aic.ActiveAip!.Label} {aic.ActiveAip.Id} for {order.Purpose.ToString().ToLowerInvariant()}. {order.Reason?.Trim()}".TrimEnd();
        _events.Add(Event(PremisEventType.Creation, $"The DIP was {origin}") with { Objects = [new(aic.ActiveAip.Id.ToString(), "source"), new(_id.ToString(), "outcome")] });

        step.Report("Packing the DIP");
        var exported = order.Packaging switch
        {
            DipPackaging.Dias => WriteDias(aic, identity, content),
            DipPackaging.Archivematica => WriteExchange(aic, ArchivematicaLayout.Payload(_id, aic, files.Current, step.Now)),
            _ => WriteExchange(aic, content),
        };
        var dip = new Dip
        {
            Id = _id,
            Aic = aic.Id,
            Title = aic.Description.Title,
            Created = identity.Created,
            CreatedBy = step.Caller.Name,
            Purpose = order.Purpose,
            Path = exported.Path,
            Size = exported.Fixity.Size,
            Sha256 = exported.Fixity.Checksum.ToString(),
            IsStored = order.Store,
        };
        Record(aic, identity, dip, origin, reworked);
        return dip;
    }

    private PremisEvent Event(PremisEventType type, string detail) => new(Guid.NewGuid(), type, step.Now, step.Caller.Name, detail, [new(_id.ToString())]);

    private void Adapted(PremisEventType type, string detail)
    {
        _events.Add(Event(type, detail));
        step.Log(Operation.DipAdapt, detail);
    }

    private FileTree Select(Aic aic, CaseContent files)
    {
        var content = files.Current.Subtree(DiasLayout.Content);
        _events.AddRange(files.Rounds.Where(round => !round.IsEmpty)
            .Select(round => Event(PremisEventType.Adjustment, $"Reworked for this DIP: {round}.") with { Time = round.Time, Agent = round.Agent }));
        if (order.Paths.Count > 0)
        {
            var all = content.Files.Count;
            content = Selection.Of(content, order.Paths).Tree;
            Adapted(PremisEventType.Adjustment, $"A selection of {content.Files.Count} of {all} files: {string.Join(", ", order.Paths.Take(20))}.");
        }
        RequireReason(aic.Rights, content, isReworked: files.Rounds.Count > 0);
        return content;
    }

    private FileTree InFormat(FileTree content, CaseFolder folder)
    {
        if (order.Format is not { } format)
            return content;
        var recognised = step.Depot.Options.Inspector.RecogniseContent(content, PackagePath.Root);
        if (!recognised.Type.AccessFormats.Contains(format))
            throw RefusedException.BadRequest($"{recognised.Type.Name} cannot be had as '{format}'. " +
                $"It can be had as it is{string.Concat(recognised.Type.AccessFormats.Select(offered => $", as {offered}"))}.");
        var (check, output) = (step.NewCheck(), Path.Combine(folder.Root, "form"));
        Disk.Delete(output);
        var form = recognised.Type.MakeAccessForm(recognised.Files, format, Directory.CreateDirectory(output).FullName, check);
        if (check.Findings.HasErrors)
            throw RefusedException.Errors($"The conversion to {format}", [.. check.Findings], "");
        Adapted(PremisEventType.Migration, form.Detail);
        _documents.AddRange(form.Documents.Select(document => PackageFile.FromBytes(DiasLayout.Operations / document.Name, document.Bytes, step.Now)));
        return DeliveredTar.OpenTree(step, output);
    }

    /// <summary>A file that could not be converted goes out as it is.</summary>
    private FileTree WithAccessCopies(FileTree content, CaseFolder folder)
    {
        if (!order.AccessCopies)
            return content;
        var draft = new AipDraft(_id, PackageType.Dip) { Content = content };
        var services = new ContentServices(step, draft, folder.Root);
        services.Identify();
        services.Apply(Formats.Load(step.Depot.Folder), [Files.RulePurpose.Access]);
        _events.AddRange(draft.Events);
        var replaced = services.Events.Where(made => made.Outcomes.Count > 0).SelectMany(made => made.Sources!).ToHashSet();
        step.Log(Operation.DipAdapt, $"{replaced.Count} files were replaced by access copies. {TestReport.Summary(services.Findings)}");
        return new FileTree(content.Name, draft.Content.Files.Where(file => !replaced.Contains(file.Path)), content.Folders);
    }

    private FileTree CleanNames(FileTree content)
    {
        if (order.NamesFor is not { } target || Files.NameCleaner.Clean(content, target) is not { Renamings.Count: > 0 } cleaned)
            return content;
        foreach (var (original, renamed) in cleaned.Renamings)
            _originalNames[renamed] = (DiasLayout.Content / original).ToString();
        Adapted(PremisEventType.Adjustment, $"{cleaned.Renamings.Count} names were changed to suit {target}.");
        return cleaned.Tree;
    }

    /// <summary>Rework may have moved a restricted file, so after rework any restriction counts.</summary>
    private void RequireReason(Rights rights, FileTree content, bool isReworked)
    {
        bool Covers(Restriction restriction) =>
            isReworked || restriction.Paths.Count == 0 || restriction.Paths.Select(PackagePath.Parse).Any(path => content.Find(path) is not null || content.HasFolder(path));
        var obstacle = rights.Restrictions.Where(Covers).Select(restriction => $"restricted ({restriction})").FirstOrDefault()
            ?? (rights.Sensitive ? "flagged as sensitive" : null);
        if (obstacle is not null && string.IsNullOrWhiteSpace(order.Reason))
            throw RefusedException.OutOfOrder($"The DIP would hold material that is {obstacle}. Give the reason why it may be handed out, or select other files.");
    }

    private Exported WriteDias(Aic aic, PackageIdentity identity, FileTree content)
    {
        var package = new DiasPackage(identity, content) { Metadata = _documents, Supplied = aic.Supplied, Rights = aic.Rights, Events = _events, OriginalNames = _originalNames };
        var writer = new DiasPackageWriter(step.Depot.Options.Schemas, step.Depot.Folder.Scratch);
        var exported = Outbox.Write(step, order.Folder, $"{_id}.tar", stream => writer.Write(package, stream, step.Cancellation));
        Durable.WriteAllBytes(Path.ChangeExtension(exported.Path, "xml"), InfoFile.Write(identity, exported.Fixity));
        return exported;
    }

    private Exported WriteExchange(Aic aic, FileTree content)
    {
        var ead = SafeXml.ToBytes(EadDocument.Write(aic.Id, aic.Description, step.Depot.Settings.Name, aic.Rights, aic.Supplied.Ead));
        var premis = DiasPackageWriter.Provenance(_id, aic.Id, _events, _originalNames, content);
        var draft = new PackageDraft(_id.ToString(), content)
        {
            Description = aic.Description,
            Descriptive = [new MetadataRecord(PackageFile.FromBytes(PackagePath.Parse(DiasLayout.Ead.Name), ead, step.Now), "EAD", "2002")],
            Preservation = [new MetadataRecord(PackageFile.FromBytes(PackagePath.Parse("premis.xml"), premis, step.Now), "PREMIS", "2.0")],
            Documentation = _documents.Count == 0 ? null : new FileTree("documentation", _documents.Select(file => file.At(PackagePath.Parse(file.Path.Name)))),
            Created = step.Now,
            ScratchFolder = step.Depot.Folder.Scratch,
        };
        using var package = order.Packaging != DipPackaging.Eark
            ? BagWriter.Write(draft, step.Cancellation)
            : new EarkWriter(step.Depot.Options.Schemas).Write(draft, EarkPackageType.Dip, step.Cancellation);
        return Outbox.Write(step, order.Folder, $"{_id}.tar", stream =>
        {
            var tar = new TarBuilder(stream);
            tar.AddTree(PackagePath.Parse(package.Tree.Name), package.Tree, step.Now, step.Cancellation);
            tar.Finish();
        });
    }

    /// <summary>A DIP that the log does not know of must not be left lying, so it is removed again if this fails.</summary>
    private void Record(Aic aic, PackageIdentity identity, Dip dip, string origin, Case? reworked)
    {
        try
        {
            var revision = order.Store ? new AicRevision(step, aic, _id) : null;
            if (revision is null)
            {
                step.Log(Operation.MakeDip, $"DIP {_id}: {origin}");
            }
            else
            {
                revision.Add(revision.Copy(identity, dip.Path, new Fixity(dip.Size, Checksum.Parse(dip.Sha256))), Operation.MakeDip, origin, files: null);
                revision.Aic = revision.Aic.With(PremisEventType.Adjustment, step.Now, step.Caller.Name, $"The DIP {_id} was added to the AIC.", aic.Id, _id);
            }
            step.Log(Operation.ExportDip, $"DIP {_id} to {dip.Path}, SHA-256 {dip.Sha256}");
            step.Db.Add(dip);
            if (reworked is not null)
                step.Save(reworked with { State = CaseState.Closed });
            if (revision is null)
                step.Commit();
            else
                revision.Commit(Operation.UpdateAic, Operation.StoreAic);
        }
        catch
        {
            Tidy.Quietly(() => new[] { dip.Path, $"{dip.Path}.sha256", Path.ChangeExtension(dip.Path, "xml") }.ToList().ForEach(File.Delete));
            throw;
        }
        if (reworked is not null)
            step.ClearAway(reworked);
    }
}
