using System.Text;
using Dias.Files;
using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>How much of the holdings is of one format, or of one tie between formats.</summary>
/// <param name="Puids">Empty for unknown files.</param>
/// <param name="Name">From the installed signatures.</param>
/// <param name="Files">In active AIPs.</param>
/// <param name="Bytes">Their size together.</param>
/// <param name="IsAccepted">The depot has no list of accepted formats, or this is on it.</param>
public sealed record FormatShare(IReadOnlyList<string> Puids, string Name, long Files, long Bytes, bool IsAccepted);

public enum FormatConcern
{
    Unknown,

    /// <summary>The extension is not one of its format's.</summary>
    Misnamed,

    /// <summary>Known, but not among the depot's accepted formats.</summary>
    NotAccepted,
}

public sealed record HeldFile(Guid Aic, string? Title, PackagePath Path, long Size, IReadOnlyList<string> Puids);

/// <summary>The files of one AIC that a campaign would convert.</summary>
public sealed record CampaignTarget(Guid Aic, string? Title, int Files, long Bytes);

/// <summary>What a campaign did to one AIC: a new generation, or the reason why not.</summary>
public sealed record CampaignResult(CampaignTarget Target, Preserved? Preserved, string? Refusal);

/// <summary>The formats of the content in active AIPs, the rules for them, and campaigns that apply a rule to what is held.</summary>
public sealed class Formats
{
    private readonly DiasDepot _depot;

    internal Formats(DiasDepot depot) => _depot = depot;

    /// <summary>The commonest first.</summary>
    public IReadOnlyList<FormatShare> Shares(Caller caller) => _depot.Read(caller, Roles.Overseers, step =>
    {
        var (identifier, accepted) = (FormatIdentifier.Load(_depot.Options.Schemas), _depot.Settings.AcceptedFormats);
        string Name(string puid) => identifier.Find(puid) is { } format ? $"{format.Name} {format.Version}".TrimEnd() : puid;
        string Names(string[] puids) => puids.Length == 0 ? "unknown" : string.Join(" or ", puids.Select(Name));
        return Content(step.Db).GroupBy(file => file.Puids).Select(group => new { group.Key, Files = group.LongCount(), Bytes = group.Sum(file => file.Size) }).AsEnumerable()
            .Select(share => (Puids: Split(share.Key), share.Files, share.Bytes))
            .Select(share => new FormatShare(share.Puids, Names(share.Puids), share.Files, share.Bytes, IsAccepted(share.Puids, accepted)))
            .OrderByDescending(share => share.Files).ThenBy(share => share.Name, StringComparer.Ordinal).ToList();
    });

    public Page<HeldFile> Files(Caller caller, FormatConcern concern, int skip = 0, int take = 100) => _depot.Read(caller, Roles.Overseers, step =>
    {
        var accepted = _depot.Settings.AcceptedFormats;
        var files = concern switch
        {
            FormatConcern.Unknown => Content(step.Db).Where(file => file.Puids == ""),
            FormatConcern.Misnamed => Content(step.Db).Where(file => file.IsMisnamed),
            _ => OfFormats(step.Db, puids => puids.Length > 0 && !IsAccepted(puids, accepted)),
        };
        return new Page<HeldFile>([.. Describe(step.Db, files.OrderBy(file => file.Package).ThenBy(file => file.Ordinal).Skip(skip).Take(take))], files.Count());
    });

    public RuleSet Rules(Caller caller) => _depot.Read(caller, Roles.Overseers, _ => Load(_depot.Folder));

    /// <summary>Replaces the rules with those in a JSON text. Null restores the default ones.</summary>
    public RuleSet SaveRules(Caller caller, string? json) => _depot.Run(caller, Operation.Configure, Roles.Administrator, step =>
    {
        var rules = json is null ? RuleSet.Default : Parse(() => json);
        var bytes = Encoding.UTF8.GetBytes(rules.ToJson());
        step.Log(Operation.Configure, $"Format rules: {string.Join(", ", rules.Rules.Where(rule => rule.Enabled).Select(rule => rule.Id))}. SHA-256 {Checksum.Of(bytes)}");
        step.Commit(() => Durable.WriteAllBytes(RulesFile(_depot.Folder), bytes, replace: true));
        return rules;
    });

    /// <summary>The AICs with files that a preservation rule applies to, and that have no copy from it. Nothing is run.</summary>
    public IReadOnlyList<CampaignTarget> PreviewCampaign(Caller caller, string rule) => _depot.Read(caller, Roles.Overseers, step =>
    {
        var chosen = CampaignRule(Load(_depot.Folder), rule);
        var suffix = $".{chosen.OutputExtension}";
        var copies = Describe(step.Db, Content(step.Db).Where(file => file.Path.EndsWith(suffix))).Select(file => (file.Aic, file.Path.Value)).ToHashSet();
        return Describe(step.Db, OfFormats(step.Db, puids => puids.Any(chosen.Puids.Contains))).Where(file => !copies.Contains((file.Aic, file.Path.Value + suffix)))
            .GroupBy(file => (file.Aic, file.Title)).Select(group => new CampaignTarget(group.Key.Aic, group.Key.Title, group.Count(), group.Sum(file => file.Size))).ToList();
    });

    /// <summary>Gives each AIC of the preview a new generation with the copies. One that is refused does not stop the rest, and a campaign can be run again.</summary>
    /// <param name="caller">An archivist.</param>
    /// <param name="rule">The id of a preservation rule, enabled or not.</param>
    /// <param name="acceptErrors">The reason for going on where the content has test errors.</param>
    public IReadOnlyList<CampaignResult> RunCampaign(Caller caller, string rule, string? acceptErrors = null) =>
        [.. _depot.Read(caller, Roles.Archivist, _ => PreviewCampaign(caller, rule)).Select(target => Convert(caller, target, rule, acceptErrors))];

    internal static RuleSet Load(DepotFolder depot) => File.Exists(RulesFile(depot)) ? Parse(() => TextFile.Decode(File.ReadAllBytes(RulesFile(depot)))) : RuleSet.Default;

    private static string RulesFile(DepotFolder depot) => Path.Combine(depot.Root, "format-rules.json");

    private static RuleSet Parse(Func<string> readJson)
    {
        try
        {
            return RuleSet.Parse(readJson());
        }
        catch (FormatException e)
        {
            throw RefusedException.BadRequest($"The format rules cannot be used. {e.Message}");
        }
    }

    private static FormatRule CampaignRule(RuleSet rules, string id) => rules.Rules.FirstOrDefault(rule => rule.Id == id && rule.Purpose == RulePurpose.Preservation)
        ?? throw RefusedException.NotFound($"There is no preservation rule '{id}'. There are: " +
            $"{string.Join(", ", rules.Rules.Where(rule => rule.Purpose == RulePurpose.Preservation).Select(rule => rule.Id))}.");

    private static string[] Split(string? puids) => puids?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static bool IsAccepted(string[] puids, IReadOnlyList<string>? accepted) => accepted is not { Count: > 0 } || puids.Any(accepted.Contains);

    private static IQueryable<FileRow> Content(CatalogueContext db) =>
        db.Files.AsNoTracking().Where(file => file.IsContent && db.Packages.Where(package => package.IsActive).Select(package => package.Number).Contains(file.Package));

    private static IQueryable<FileRow> OfFormats(CatalogueContext db, Func<string[], bool> wanted)
    {
        var keys = Content(db).Select(file => file.Puids).Distinct().AsEnumerable().Where(puids => wanted(Split(puids))).ToList();
        return Content(db).Where(file => keys.Contains(file.Puids));
    }

    private static IEnumerable<HeldFile> Describe(CatalogueContext db, IQueryable<FileRow> files) =>
        (from file in files
         join package in db.Packages on file.Package equals package.Number
         join aic in db.Aics on package.Aic equals aic.Id
         orderby file.Package, file.Ordinal
         select new { aic.Id, aic.Title, file.Path, file.Size, file.Puids })
        .AsEnumerable().Select(row => new HeldFile(row.Id, row.Title, PackagePath.FromHref(row.Path), row.Size, Split(row.Puids)));

    private CampaignResult Convert(Caller caller, CampaignTarget target, string rule, string? acceptErrors)
    {
        try
        {
            return new CampaignResult(target, _depot.Run(caller, Operation.Convert, Roles.Archivist, step =>
            {
                var aic = step.GetLockedAic(target.Aic);
                step.RequireNoOpenCase(aic);
                var (item, content) = step.OpenCase(aic, Purpose.Maintenance);
                var options = new PreserveOptions { Type = PackageType.Aip, AcceptErrors = acceptErrors };
                return new Packing(step, item, content, new CaseFindings(), options) { IsUnsaved = true, Campaign = CampaignRule(Load(_depot.Folder), rule) }.Run(aic);
            }, target.Aic), null);
        }
        catch (RefusedException e)
        {
            return new CampaignResult(target, null, e.Message);
        }
    }
}
