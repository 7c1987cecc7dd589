using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>What became of one folder that the description system left. <paramref name="Refusal"/> is null if it was taken in.</summary>
public sealed record Exchanged(string Name, string? Refusal);

/// <summary>
/// Exchange with an archival description system, through a folder. The depot writes <c>out/ID/</c>, and reads
/// <c>in/ID/</c>, where ID is that of a delivery or an AIC.
/// </summary>
public sealed class DescriptionExchange
{
    private readonly DiasDepot _depot;

    internal DescriptionExchange(DiasDepot depot) => _depot = depot;

    /// <summary>The EAD and EAC-CPF of a delivery or an AIC, as they now are.</summary>
    public IReadOnlyList<ReportFile> Documents(Caller caller, Guid id) => _depot.Read(caller, Roles.Overseers, step => Documents(step, Subject(step, id)), id);

    /// <summary>Writes them to <c>out/ID/</c> in the description folder, or in another.</summary>
    /// <returns>That folder.</returns>
    public string Send(Caller caller, Guid id, string? folder = null) => _depot.Run(caller, Operation.Exchange, Roles.Archivist, step =>
    {
        var subject = Subject(step, id);
        return Write(step, Folder(folder), subject.Id, Documents(step, subject));
    }, id);

    /// <summary>Takes in each folder in <c>in/</c>, and moves it to <c>done/</c>, or to <c>refused/</c> with the reason.</summary>
    public IReadOnlyList<Exchanged> Collect(Caller caller, string? folder = null)
    {
        var root = _depot.Read(caller, Roles.Archivist, _ => Folder(folder));
        var incoming = Directory.CreateDirectory(Path.Combine(root, "in")).GetDirectories()
            .Where(entry => entry.LinkTarget is null).OrderBy(entry => entry.Name, StringComparer.Ordinal);
        return [.. incoming.Select(entry => Collect(caller, root, entry)).OfType<Exchanged>()];
    }

    /// <summary>Tells the description system that a delivery is approved, and its AIC's id. The packages are safe whether or not that works.</summary>
    internal static void Announce(Step step, Aic aic, Case preserved)
    {
        if (step.Depot.Settings.DescriptionFolder is not { } root)
            return;
        var notice = new XElement("approval", new XElement("aic", aic.Id), new XElement("delivery", preserved.Id),
            new XElement("referenceCode", aic.Description.ReferenceCode), new XElement("time", SafeXml.Time(aic.Modified)));
        try
        {
            Write(step, root, aic.Id, [.. Documents(step, aic), new ReportFile("approval.xml", SafeXml.ToBytes(notice))]);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            step.Log(Operation.Exchange, $"The description system was not told: {e.Message} Send it with 'dias description send'.", Outcome.Failure);
            step.Commit();
        }
    }

    /// <summary>A delivery stands in as the AIC that it will become.</summary>
    private static Aic Subject(Step step, Guid id) => step.FindCase(id) is var item && item is { Aic: null }
        ? new Aic(item.Id, item.Opened, item.Description) { Supplied = item.Supplied, Rights = item.Rights }
        : step.GetAic(item?.Aic ?? id);

    private static List<ReportFile> Documents(Step step, Aic aic) =>
    [
        new(DiasLayout.Ead.Name, SafeXml.ToBytes(EadDocument.Write(aic.Id, aic.Description, step.Depot.Settings.Name, aic.Rights, aic.Supplied.Ead))),
        new(DiasLayout.EacCpf.Name, SafeXml.ToBytes(EacCpfDocument.Write(aic.Id, aic.Description, step.Depot.Settings.Name, aic.Created, aic.Supplied.EacCpf))),
    ];

    private static string Write(Step step, string root, Guid id, List<ReportFile> documents)
    {
        var folder = Path.Combine(root, "out", id.ToString());
        documents.ForEach(document => Durable.WriteAllBytes(Path.Combine(folder, document.Name), document.Bytes, replace: true));
        step.Log(Operation.Exchange, $"{string.Join(", ", documents.Select(document => document.Name))} to {folder}");
        step.Commit();
        return folder;
    }

    private string Folder(string? named) => Path.GetFullPath(named ?? _depot.Settings.DescriptionFolder
        ?? throw RefusedException.BadRequest("No folder is shared with a description system. Set description-folder, or name a folder."));

    private Exchanged? Collect(Caller caller, string root, DirectoryInfo entry)
    {
        var documents = entry.GetFiles("*.xml").Where(file => file.LinkTarget is null).Select(file => PackageFile.FromDisk(PackagePath.Parse(file.Name), file.FullName)).ToList();
        if (documents.Count == 0)
            return null;
        string? refusal = null;
        try
        {
            var id = Guid.TryParse(entry.Name, out var parsed) ? parsed : throw RefusedException.BadRequest("The folder's name must be the id of a delivery or an AIC.");
            _depot.Maintenance.Import(caller, id, documents, "From the description system.");
        }
        catch (RefusedException e)
        {
            // What is being worked on is left for a later round.
            if (e.Reason is Refusal.Busy or Refusal.OutOfOrder)
                return new Exchanged(entry.Name, e.Message);
            File.WriteAllText(Path.Combine(entry.FullName, "reason.txt"), refusal = e.Message);
        }
        var aside = Directory.CreateDirectory(Path.Combine(root, refusal is null ? "done" : "refused")).FullName;
        var name = entry.Name;
        entry.MoveTo(Path.Combine(aside, $"{name}.{Guid.NewGuid().ToString()[..8]}"));
        return new Exchanged(name, refusal);
    }
}
