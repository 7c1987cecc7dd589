using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

public sealed record CaseQuery
{
    public bool OpenOnly { get; init; }

    public CaseKind? Kind { get; init; }

    /// <summary>Only those assigned to the caller. A tester never gets others.</summary>
    public bool Mine { get; init; }

    public int Skip { get; init; }

    public int Take { get; init; } = 100;
}

/// <summary>What can be done to any case, whether it is a delivery or preserved material. An id is a case's, or that of an AIC with an open case.</summary>
public sealed class Cases
{
    private readonly DiasDepot _depot;

    internal Cases(DiasDepot depot) => _depot = depot;

    /// <summary>Newest first.</summary>
    public Page<Case> Find(Caller caller, CaseQuery query) => _depot.Read(caller, Roles.All, step =>
    {
        var rows = query.OpenOnly ? step.Db.Cases.AsNoTracking().Open() : step.Db.Cases.AsNoTracking();
        if (query.Kind is { } kind)
            rows = rows.Where(row => row.Kind == kind);
        var own = SearchKey.Of(caller.Name);
        if (query.Mine || !caller.HasAny(Roles.Overseers))
            rows = rows.Where(row => row.TesterKey == own);
        return new Page<Case>([.. rows.OrderByDescending(row => row.Opened).ThenBy(row => row.Id).Skip(query.Skip).Take(query.Take).AsEnumerable().Select(CaseCatalogue.Read)],
            rows.Count());
    });

    public Case Get(Caller caller, Guid id) => _depot.Read(caller, Roles.All, step => step.GetCase(id), id);

    /// <summary>Empty once the case is preserved: the findings are then in the test report in its AIP.</summary>
    public CaseFindings Findings(Caller caller, Guid id) => _depot.Read(caller, Roles.All, step => step.FolderOf(step.GetCase(id)).LoadFindings(), id);

    /// <summary>Reads one of the <see cref="Case.Documents"/> of a case that is still in the controlled area.</summary>
    public Stream OpenDocument(Caller caller, Guid id, string path) => _depot.Read(caller, Roles.Archivist | Roles.Tester, step =>
    {
        var item = step.GetWorkableCase(id);
        return item.State is not (CaseState.Preserved or CaseState.Closed) && item.Documents.FirstOrDefault(document => document.Path == path) is { } found
            ? step.FolderOf(item).Open(found).OpenRead()
            : throw RefusedException.NotFound($"{item.Name} has no document '{path}' in the controlled area.");
    }, id);

    /// <summary>Gives a case to a tester, or to another. For an AIC, this takes it out of storage for <paramref name="purpose"/>.</summary>
    public Case Assign(Caller caller, Guid id, string tester, Purpose purpose = Purpose.Maintenance) => _depot.Run(caller, Operation.Assign, Roles.Archivist, step =>
    {
        tester = SafeText.Line(RefusedException.Required(tester, "the tester's user name"));
        var (item, _) = GetOrOpen(step, id, purpose);
        step.Log(Operation.Assign, item.Tester is { } former ? $"Reassigned from {former} to {tester}." : $"Assigned to {tester}.");
        return step.CommitWithLog(item.Assign(tester));
    }, id);

    /// <summary>Adds a note that goes into the AIP.</summary>
    public Case AddNote(Caller caller, Guid id, string text) => _depot.Run(caller, Operation.AddInformation, Roles.Archivist | Roles.Tester, step =>
    {
        var item = step.GetLockedCase(id).RequireOpen();
        text = RefusedException.Required(text, "the text of the note");
        var number = item.Documents.Count(document => document.Path.StartsWith("notes/", StringComparison.Ordinal)) + 1;
        var note = step.FolderOf(item).Keep($"notes/note-{number}.txt", System.Text.Encoding.UTF8.GetBytes($"{SafeXml.Time(step.Now)} {caller.Name}\n\n{text}\n"), step.Now);
        return step.Commit(item.With(note), Operation.AddInformation, $"Note {number}: {text}");
    }, id);

    /// <summary>Adds a document, such as a permission from the creator, that goes into the AIP.</summary>
    public Case AddDocument(Caller caller, Guid id, PackageFile file, string? remark = null) => _depot.Run(caller, Operation.AddInformation, Roles.Archivist | Roles.Tester, step =>
    {
        var item = step.GetLockedCase(id).RequireOpen();
        var path = PackagePath.Parse("documents") / file.Path.Name;
        if (item.Documents.Any(document => document.Path == path.ToHref()))
            throw RefusedException.BadRequest($"{item.Name} has a document called {file.Path.Name} already. Give this one another name.");
        var added = step.FolderOf(item).Keep(path, file, step.Now);
        VirusCheck.GuardAdded(step, [step.FolderOf(item).Open(added)]);
        return step.Commit(item.With(added), Operation.AddInformation, $"Document {path}, SHA-256 {added.Fixity.Checksum}. {remark}".TrimEnd());
    }, id);

    /// <summary>Approves the case, and accepts the errors known so far.</summary>
    public Case Accept(Caller caller, Guid id, string reason) => _depot.Run(caller, Operation.Accept, Roles.Archivist, step =>
    {
        var item = step.GetLockedCase(id).RequireAtRest();
        var folder = step.FolderOf(item);
        (item, var findings) = Accept(step, item, folder.LoadFindings(), reason);
        step.Save(item);
        step.Commit(() => folder.Save(findings));
        return item;
    }, id);

    /// <summary>Ends a rejected delivery or unfinished work on an AIC, and removes its files from the controlled area.</summary>
    public Case Discard(Caller caller, Guid id, string reason) => _depot.Run(caller, Operation.Discard, Roles.Archivist, step =>
    {
        var item = step.GetLockedCase(id);
        if (item.Kind == CaseKind.Delivery ? item.State != CaseState.Rejected : !item.RequireAtRest().IsOpen)
            throw RefusedException.OutOfOrder($"{item.Name} is not rejected. A delivery must be rejected before its files can be removed.");
        item = step.Commit(item with { State = CaseState.Closed }, Operation.Discard, $"Removed from the controlled area: {RefusedException.Required(reason, "a reason")}");
        step.ClearAway(item);
        return item;
    }, id);

    internal static (Case Case, CaseFindings Findings) Accept(Step step, Case item, CaseFindings findings, string reason)
    {
        var acceptance = new Signoff(step.Caller.Name, step.Now, RefusedException.Required(reason, "a reason"));
        var (errors, accepted) = (findings.OpenErrors, findings.AcceptAll(item.Name));
        var codes = string.Join(", ", errors.CountBy(error => error.Code).Select(count => $"{count.Value} × {count.Key}"));
        step.Log(Operation.Accept, errors.Count == 0 ? $"Accepted: {acceptance.Text}" : $"Accepted with errors ({codes}): {acceptance.Text}");
        return (item with { Acceptance = acceptance, OpenErrors = 0 }, accepted);
    }

    /// <summary>The locked case for an id. For an AIC without one, an archivist gets a new case that is not yet saved, and its files.</summary>
    internal static (Case Case, CaseContent? Opened) GetOrOpen(Step step, Guid id, Purpose purpose)
    {
        if (step.FindCase(id) is not null)
            return (step.GetLockedCase(id), null);
        step.Require(Roles.Archivist);
        if (!step.Db.Aics.Any(row => row.Id == id) && !step.Db.Packages.Any(row => row.Id == id))
            throw RefusedException.NotFound($"The depot has no delivery or AIC {id}.");
        var aic = step.GetLockedAic(id);
        step.RequireNoOpenCase(aic);
        var (item, content) = step.OpenCase(aic, purpose);
        step.FolderOf(item).SaveDigests(content.Original);
        return (item, content);
    }
}
