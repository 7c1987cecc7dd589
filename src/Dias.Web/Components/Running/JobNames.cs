using Dias.Web.Components.Shared;
using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.Running;

/// <summary>How a job is shown.</summary>
internal static class JobNames
{
    /// <summary>Another area names its kinds by translating their names as a sentence: <c>fixity-check</c> as "Fixity check".</summary>
    public static string Title(this Job job) => job.Kind switch
    {
        "receive" or "receive-drop" => T["Receive a delivery"],
        "ingest" => T["Receive and preserve"],
        "scan" => T["Scan for viruses"],
        "checkout" => T["Check out"],
        "take-out" => T["Take out for work"],
        "test" => T["Run the tests"],
        "compare" => T["Compare the work area"],
        "checkin" => T["Check in"],
        "put-files" => T["Add files"],
        "preserve" => T["Preserve"],
        "dip" => T["Make a DIP"],
        "dispose" => T["Dispose of files"],
        "describe" => T["Edit the description"],
        "import-description" => T["Import a description"],
        "rights" => T["Change the rights"],
        "delete-package" => T["Delete a package"],
        "discard" => T["Remove the files"],
        "cancel-checkout" => T["Cancel the checkout"],
        "list-files" => T["Read the package"],
        "assign" => T["Assign"],
        "export" => T["Export to another depot"],
        "import" => T["Import an AIC"],
        "verify-log" => T["Verify the log"],
        _ => T[char.ToUpperInvariant(job.Kind[0]) + job.Kind[1..].Replace('-', ' ')],
    };

    public static (Tone Tone, string Text) Status(this Job job) => job.State switch
    {
        JobState.Queued => (Tone.Neutral, T["Queued"]),
        JobState.Running => (Tone.Info, T["Running"]),
        JobState.Succeeded => (Tone.Good, T["Done"]),
        JobState.Failed => (Tone.Bad, T["Failed"]),
        _ => (Tone.Neutral, T["Cancelled"]),
    };

    /// <summary>The page of what it made.</summary>
    public static string? Href(this Job job, Caller caller) => job.Result switch
    {
        { Aic: { } aic } when caller.HasAny(Roles.Overseers) && job.Kind is not ("checkout" or "take-out") => $"holdings/{aic}{(job.Result.Dip is null ? "" : "?tab=dips")}",
        { Case: { } id } => $"{(job.Subject is null ? "reception" : "work")}/{id}",
        _ => null,
    };
}
