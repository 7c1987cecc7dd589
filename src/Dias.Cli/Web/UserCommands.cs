using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Web;

namespace Dias.Cli;

internal static class UserCommands
{
    public static int List(Invocation run)
    {
        run.Print.List(With(run, accounts => accounts.ListAsync(run.Caller)), ToJson, ["Name", "Roles", "State", "Sign-in", "Last signed in"], user =>
        [
            user.Name, string.Join(", ", user.Roles.Names()), user.IsDisabled ? "disabled" : user.IsLockedOut ? "locked" : "active",
            user.IsExternal ? "outside provider" : user.HasTotp ? "password and code" : "password", user.LastSignIn,
        ]);
        return ExitCode.Done;
    }

    public static int Add(Invocation run, string name, string[] roles) =>
        PrintPassword(run, name, With(run, accounts => accounts.CreateAsync(run.Caller, name, Parse(roles))));

    public static int Reset(Invocation run, string name) => PrintPassword(run, name, With(run, accounts => accounts.ResetAsync(run.Caller, name)));

    public static int SetRoles(Invocation run, string name, string[] roles) => Print(run, With(run, accounts => accounts.SetRolesAsync(run.Caller, name, Parse(roles))));

    public static int SetDisabled(Invocation run, string name, bool disabled) => Print(run, With(run, accounts => accounts.SetDisabledAsync(run.Caller, name, disabled)));

    public static int AddClient(Invocation run, string name, string client, string[] roles)
    {
        var secret = With(run, accounts => accounts.CreateClientAsync(run.Caller, client, name, Parse(roles)));
        run.Print.Result(new JsonObject { ["client"] = client, ["secret"] = secret }, $"The secret of {client} is {secret}\nIt cannot be shown again.");
        return ExitCode.Done;
    }

    private static Roles Parse(string[] roles) => RoleNames.Parse(roles.SelectMany(role => role.Split(',')));

    private static T With<T>(Invocation run, Func<UserAccounts, Task<T>> work) => UserAccounts.UseAsync(run.Depot, work).GetAwaiter().GetResult();

    private static int PrintPassword(Invocation run, string name, string password)
    {
        run.Print.Result(new JsonObject { ["name"] = name, ["password"] = password }, $"The password of {name} is {password}\nIt cannot be shown again.");
        return ExitCode.Done;
    }

    private static int Print(Invocation run, UserAccount user)
    {
        run.Print.Result(ToJson(user), $"{user.Name} is {(user.IsDisabled ? "disabled" : "active")}. Roles: {string.Join(", ", user.Roles.Names())}.");
        return ExitCode.Done;
    }

    private static JsonObject ToJson(UserAccount user) => new()
    {
        ["name"] = user.Name,
        ["roles"] = Printer.ToJson(user.Roles.Names()),
        ["disabled"] = user.IsDisabled,
        ["locked"] = user.IsLockedOut,
        ["totp"] = user.HasTotp,
        ["external"] = user.IsExternal,
        ["lastSignIn"] = user.LastSignIn,
    };
}
