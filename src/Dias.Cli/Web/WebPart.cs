using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>Only the commands' actions name types of the web server, so that no other command loads it.</summary>
internal sealed class WebPart : Part
{
    public override void AddCommands(CommandSet commands)
    {
        var demo = Flag("--demo", "Serve a temporary depot full of examples instead, with an account for each role.");
        var urls = Text("--urls", "Where to listen, separated by semicolons. By default http://127.0.0.1:5080.", "url");
        commands.Add("serve", "Serve the depot's pages and API, and run its jobs.", [demo, urls], run => ServeCommand.Run(run, run.Get(demo), run.Get(urls)));

        var user = commands.Group("user", "The accounts of the pages and the API.");
        var name = Word("name", "The account's name.");
        var roles = Texts("--role", "archivist, tester, administrator or auditor. Repeat it for several.", "role");
        roles.Required = true;
        user.Add("list", "List the accounts.", [], run => UserCommands.List(run));
        user.Add("add", "Add an account, and print its password.", [name, roles], run => UserCommands.Add(run, run.Get(name), run.Get(roles)!));
        user.Add("roles", "Set an account's roles.", [name, roles], run => UserCommands.SetRoles(run, run.Get(name), run.Get(roles)!));
        user.Add("disable", "Shut an account out at once.", [name], run => UserCommands.SetDisabled(run, run.Get(name), true));
        user.Add("enable", "Let a disabled account in again.", [name], run => UserCommands.SetDisabled(run, run.Get(name), false));
        user.Add("reset", "Print a new password, turn the second factor off and lift a lockout.", [name], run => UserCommands.Reset(run, run.Get(name)));
        var client = Word("client", "The client's id.");
        user.Add("add-client", "Add an API client that acts as an account, and print its secret.", [name, client, roles],
            run => UserCommands.AddClient(run, run.Get(name), run.Get(client), run.Get(roles)!));
    }
}
