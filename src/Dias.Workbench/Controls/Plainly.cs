using Dias.Depot;
using Dias.SipBuilder;

namespace Dias.Workbench.Controls;

/// <summary>
/// The depot's buttons and dialogs show only refusals, since the faults of a server's disk are not for its visitors. Here the disk
/// is the user's own, so what is wrong with a file or an edit is turned into a refusal, and is shown in its own words.
/// </summary>
internal static class Plainly
{
    public static Exception Refusal(string message) => new RefusedException(Depot.Refusal.BadRequest, message);

    public static void Do(Action action) => Get(() =>
    {
        action();
        return true;
    });

    public static TResult Get<TResult>(Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (IsForUser(e))
        {
            throw Refusal(e.Message);
        }
    }

    public static async Task DoAsync(Func<Task> action)
    {
        try
        {
            await action();
        }
        catch (Exception e) when (IsForUser(e))
        {
            throw Refusal(e.Message);
        }
    }

    public static bool IsForUser(Exception exception) => exception is ProjectException or BadPackageException or IOException or UnauthorizedAccessException;
}
