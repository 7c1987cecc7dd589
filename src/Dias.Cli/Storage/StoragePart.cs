namespace Dias.Cli;

internal sealed class StoragePart : Part
{
    public override void AddCommands(CommandSet commands)
    {
        var storage = commands.Group("storage", "Storage targets, copy policies and media migration.");
        TargetCommands.Add(storage);
        PolicyCommands.Add(storage);
        MigrationCommands.Add(storage);
        FixityCommands.Add(commands.Group("fixity", "Reading copies back, and repairing them."));
        AlertCommands.Add(commands.Group("alert", "Who is told of damage in storage."));
        RebuildCommand.Add(commands);
    }
}
