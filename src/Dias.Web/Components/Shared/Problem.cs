using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.Shared;

/// <summary>Why something was not done, in words that a user may see.</summary>
public sealed record Problem(string Title, string Message, IReadOnlyList<Finding> Findings)
{
    /// <summary>Null for an exception that is a fault in Dias or the machine, whose message is for the server's log alone.</summary>
    internal static Problem? Of(Exception exception) => exception switch
    {
        RefusedException refusal => new(TitleOf(refusal.Reason), refusal.Message, refusal.Findings),
        BadPackageException bad => new(TitleOf(Refusal.BadPackage), bad.Message, []),
        DiskFullException full => new(T["The disk is full"], full.Message, []),
        _ => null,
    };

    internal static Problem Unexpected() => new(T["Something went wrong"], T["Try again. If it keeps happening, an administrator will find the cause in the server's log."], []);

    private static string TitleOf(Refusal reason) => reason switch
    {
        Refusal.NotAllowed => T["You do not have access to this"],
        Refusal.NotFound => T["Not found"],
        Refusal.OutOfOrder => T["That cannot be done now"],
        Refusal.Busy => T["Someone else is working on this"],
        Refusal.BadRequest => T["Check what you entered"],
        _ => T["The material has errors"],
    };
}
