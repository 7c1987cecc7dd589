using System.Text.Json.Nodes;

namespace Dias.Cli;

internal sealed class DoctorPart : Part
{
    public override void AddCommands(CommandSet commands) =>
        commands.Add("doctor", "Check the catalogue, storage, free space, schemas, scanner and tools, and say how to mend each.", [], run =>
        {
            var found = new Checkup(run).Run();
            foreach (var (check, health, message, remedy) in found)
            {
                var status = health.Spelled();
                run.Print.Result(
                    new JsonObject { ["check"] = check, ["status"] = status, ["message"] = message, ["remedy"] = remedy },
                    $"{status,-8} {check}: {message}{(remedy is null ? "" : $"\n         {remedy}")}");
            }
            return found.Any(diagnosis => diagnosis.Health == Health.Error) ? ExitCode.Errors : ExitCode.Done;
        });
}
