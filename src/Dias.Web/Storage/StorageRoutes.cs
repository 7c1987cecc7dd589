namespace Dias.Web;

/// <param name="Target">A target's name. By default all.</param>
/// <param name="Aic">Only this AIC.</param>
/// <param name="Repair">Takes an administrator.</param>
/// <param name="DamagedOnly">Only the copies that are known to be damaged.</param>
/// <param name="Minutes">No file is begun after this long.</param>
/// <param name="Bytes">No file is begun after this much.</param>
/// <param name="BytesPerSecond">For reading.</param>
internal sealed record NewFixityCheck(string? Target = null, Guid? Aic = null, bool Repair = false, bool DamagedOnly = false,
    int? Minutes = null, long? Bytes = null, long? BytesPerSecond = null);

internal sealed record NewPolicy(string? Agreement = null, IReadOnlyList<string>? Targets = null, int? Copies = null);

internal sealed record NewTargetState(TargetState State);

internal sealed record NewFill(string? Target = null);

internal sealed record NewMigration(string From, string To);

internal sealed record MigrationChange(string? To = null, bool KeepSource = false, long? BytesPerSecond = null);

/// <summary>Targets are added on the pages or the command line, since that names a path on the server.</summary>
internal sealed class StorageRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        var read = api.MapGroup("").WithTags("Storage").Allow(Roles.Overseers);
        read.MapGet("storage/targets", (ApiCall call) => call.Depot.Targets.List(call.Caller)).WithSummary("List the storage targets, with their health.");
        read.MapGet("storage/policies", (ApiCall call) => call.Depot.Policies.All(call.Caller)).WithSummary("List the copy policies.");
        read.MapGet("storage/damage", (ApiCall call) => call.Depot.FixityChecks.Damaged(call.Caller, take: 1000))
            .WithSummary("List the copies that are known to be damaged.");
        read.MapGet("storage/migrations", (ApiCall call) => call.Depot.Migrations.All(call.Caller)).WithSummary("List the media migrations.");
        read.MapGet("storage/migrations/{number:int}", (ApiCall call, int number) => call.Depot.Migrations.Preview(call.Caller, number))
            .WithSummary("See a migration's size and progress, and what would stop it.");
        read.MapGet("reports/audit", (ApiCall call) => call.Attachment(call.Depot.StorageAudit.Report(call.Caller))).GivesFile()
            .WithSummary("Report on storage, as evidence for ISO 16363.");

        api.MapPost("storage/checks", (ApiCall call, NewFixityCheck body) => call.StartAsync(new FixityJob(new FixityOptions
        {
            Target = body.Target,
            Aic = body.Aic,
            Repair = body.Repair,
            DamagedOnly = body.DamagedOnly,
            MostTime = body.Minutes is { } minutes ? TimeSpan.FromMinutes(minutes) : null,
            MostBytes = body.Bytes,
            BytesPerSecond = body.BytesPerSecond,
        }))).WithTags("Storage").Allow(Roles.Administrator | Roles.Archivist).WithSummary("Start a fixity check. The job fails if damage remains.");
        MapChanges(api.MapGroup("storage").WithTags("Storage").Allow(Roles.Administrator));
    }

    private static void MapChanges(RouteGroupBuilder storage)
    {
        storage.MapPut("targets/{name}/schedule", (ApiCall call, string name, FixitySchedule body) =>
            call.Depot.Targets.Change(call.Caller, name, target => target with { Schedule = body }))
            .WithSummary("Set when a target is checked.");
        storage.MapPut("targets/{name}/state", (ApiCall call, string name, NewTargetState body) =>
            call.Depot.Targets.Change(call.Caller, name, target => target with { State = body.State })).WithSummary("Close a target to new packages, or open it again.");
        storage.MapPut("policies", (ApiCall call, NewPolicy body) => call.Depot.Policies.Set(call.Caller, new CopyPolicy(body.Agreement, body.Targets ?? [], body.Copies)))
            .WithSummary("Set a copy policy. With neither targets nor copies, it is removed.");
        storage.MapPost("fills", (ApiCall call, NewFill body) => call.StartAsync(new FillJob(body.Target)))
            .WithSummary("Copy what the depot holds to a target, or as the policies ask.");
        storage.MapPost("migrations", (ApiCall call, NewMigration body) => call.Depot.Migrations.Plan(call.Caller, body.From, body.To))
            .WithSummary("Plan a media migration.");
        var migration = storage.MapGroup("migrations/{number:int}");
        migration.MapPut("", (ApiCall call, int number, MigrationChange body) =>
            call.Depot.Migrations.Edit(call.Caller, number, plan => plan with { To = body.To ?? plan.To, KeepSource = body.KeepSource, BytesPerSecond = body.BytesPerSecond }))
            .WithSummary("Change a migration that is not running.");
        migration.MapPost("run", (ApiCall call, int number) => call.StartAsync(new MigrationJob(number))).WithSummary("Run or resume a migration.");
        migration.MapPost("validate", (ApiCall call, int number) => call.StartAsync(new ValidationJob(number))).WithSummary("Read back all that a migration has copied.");
        migration.MapPost("pause", (ApiCall call, int number) => call.Depot.Migrations.Pause(call.Caller, number)).WithSummary("Pause a migration.");
        migration.MapPost("cancel", (ApiCall call, int number) => call.Depot.Migrations.Cancel(call.Caller, number)).WithSummary("Give up a migration.");
    }
}
