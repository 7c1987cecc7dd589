using Dias.Packages;

namespace Dias.Depot;

/// <summary>What the server tells the log of its own affairs. It cannot write an entry that looks like work on the holdings.</summary>
public enum ServerEvent
{
    SignIn,
    Account,
    Job,

    /// <summary>A page or a route that was asked for.</summary>
    Request,
}

public sealed partial class DiasDepot
{
    /// <summary>Adds an entry to the operations log. The agent need not have any role, or exist: a failed sign-in has only a name.</summary>
    public void Record(ServerEvent kind, string agent, string detail, bool refused = false)
    {
        var operation = kind switch
        {
            ServerEvent.SignIn => Operation.SignIn,
            ServerEvent.Account => Operation.ManageAccount,
            ServerEvent.Job => Operation.Job,
            _ => Operation.Read,
        };
        Loss.RefuseIfLost();
        using var step = new Step(this, new Caller(SafeText.Line(agent), Roles.None), operation);
        step.Log(operation, SafeText.Line(detail), refused ? Outcome.Refused : Outcome.Success);
        step.Commit();
    }
}
