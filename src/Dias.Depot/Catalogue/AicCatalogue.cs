using System.Text.Json;
using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>Keeps the catalogue's picture of an AIC equal to its newest revision.</summary>
internal static class AicCatalogue
{
    public static (Aic Aic, Checksum Sha256)? Find(CatalogueContext db, Guid id) =>
        db.AicStates.AsNoTracking().FirstOrDefault(row => row.Id == id) is { } state ? Read(state) : null;

    public static (Aic Aic, Checksum Sha256) Read(AicStateRow state) => (JsonSerializer.Deserialize(state.Json, DepotJson.Default.Aic)!, Checksum.Parse(state.Sha256));

    /// <summary>The AIC with this id, or the one that holds the package with this id.</summary>
    public static Aic GetAic(this Step step, Guid id)
    {
        var found = Find(step.Db, id) ?? (step.Db.Packages.Where(row => row.Id == id).Select(row => (Guid?)row.Aic).FirstOrDefault() is { } holder ? Find(step.Db, holder) : null);
        var aic = found?.Aic ?? throw RefusedException.NotFound($"The depot has no AIC or package {id}.");
        step.Aic = aic.Id;
        return aic;
    }

    /// <summary>As <see cref="GetAic"/>, with the sole right to change it.</summary>
    public static Aic GetLockedAic(this Step step, Guid id)
    {
        id = step.GetAic(id).Id;
        step.Lock(id);
        return step.GetAic(id);
    }

    /// <summary>Changes the tracked rows to say what <paramref name="aic"/> says.</summary>
    /// <param name="db">Not saved here.</param>
    /// <param name="aic">The newest revision.</param>
    /// <param name="sha256">Of its document.</param>
    /// <param name="isNew">Spares the look-ups for an AIC that cannot have rows.</param>
    /// <returns>The rows of its packages.</returns>
    public static List<PackageRow> Apply(CatalogueContext db, Aic aic, Checksum sha256, bool isNew)
    {
        var state = (isNew ? null : db.AicStates.Find(aic.Id)) ?? db.Add(new AicStateRow { Id = aic.Id }).Entity;
        (state.Sha256, state.Json) = (sha256.ToString(), JsonSerializer.Serialize(aic, DepotJsonWriter.Default.Aic));
        Describe((isNew ? null : db.Aics.Find(aic.Id)) ?? db.Add(new AicRow { Id = aic.Id }).Entity, aic);
        var rows = isNew ? [] : db.Packages.Where(row => row.Aic == aic.Id).ToList();
        foreach (var package in aic.Packages)
        {
            if (rows.Find(row => row.Id == package.Id) is not { } row)
                rows.Add(row = db.Add(new PackageRow { Id = package.Id, Aic = aic.Id }).Entity);
            row.IsActive = package.State == PackageState.Active;
            row.Fingerprint = package.State == PackageState.Deleted ? null : package.Submission?.Fingerprint.ToString();
        }
        return rows;
    }

    /// <summary>Commits the step together with the files of packages whose rows it tracks.</summary>
    public static void CommitWithFiles(this Step step, List<PackageRow> packages, IReadOnlyList<FileIndex> indexes, Action? alsoInTransaction = null)
    {
        var indexed = indexes.Select(index => (Index: index, Row: packages.Single(row => row.Id == index.Package))).ToList();
        indexed.ForEach(item => item.Row.Files = item.Index.Count);
        step.Commit(() =>
        {
            foreach (var (index, package) in indexed)
            {
                step.Depot.Catalogue.Database.InsertFiles(step.Db, index.Rows.Select((row, ordinal) =>
                {
                    (row.Package, row.Ordinal) = (package.Number, ordinal);
                    return row;
                }));
            }
            alsoInTransaction?.Invoke();
        });
    }

    private static void Describe(AicRow row, Aic aic)
    {
        var (description, rights) = (aic.Description, aic.Rights);
        (row.Revision, row.Created, row.ContentType, row.Generation) = (aic.Revision, aic.Created, aic.ContentType, aic.ActiveAip?.Generation);
        (row.Title, row.Creator, row.StartDate, row.EndDate) = (description.Title, description.Creator, description.StartDate, description.EndDate);
        (row.FirstDay, row.LastDay) = (PartialDays.First(description.StartDate ?? description.EndDate), PartialDays.Last(description.EndDate ?? description.StartDate));
        (row.Agreement, row.SourceId, row.ParentId) = (description.Agreement, description.SourceId, description.ParentId);
        (row.IsDeposit, row.IsSensitive, row.IsHeld) = (rights.Custody == Custody.Deposit, rights.Sensitive, rights.Hold is not null);
        row.Size = aic.Packages.Where(package => package.State != PackageState.Deleted).Sum(package => package.Fixity.Size);
        (row.TitleKey, row.CreatorKey) = (SearchKey.Of(description.Title), SearchKey.Of(description.Creator));
        row.RestrictionKey = SearchKey.Of(string.Join(" | ", rights.Restrictions.Select(restriction => $"{restriction.Category} | {restriction.LegalBasis}")));
        row.IdKey = SearchKey.Of($"{aic.Id} {description.SourceId} {description.ReferenceCode}");
    }
}
