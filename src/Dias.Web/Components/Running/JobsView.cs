using Dias.Web.Components.Shared;

namespace Dias.Web.Components.Running;

/// <summary>A view of some jobs. With a <see cref="Poll"/> on <see cref="LookAsync"/>, it reloads the whole page when one of them ends.</summary>
public abstract class JobsView : DepotView
{
    /// <summary>A job may end between the page's loading and this view's, so one that has just ended counts as news.</summary>
    private static readonly TimeSpan Overlap = TimeSpan.FromSeconds(5);

    private HashSet<(Guid, DateTime?)> _known = [];

    protected Page<Job> Found { get; private set; } = new([], 0);

    /// <summary>When the view first loaded.</summary>
    protected DateTime Opened { get; private set; }

    /// <summary>The seconds until it is worth looking again.</summary>
    protected double Pause => Found.Items.Any(job => !job.HasEnded) || Ended(Found).Except(_known).Any() ? 0.4 : 4;

    protected abstract JobQuery Wanted { get; }

    protected override async Task LoadAsync()
    {
        var found = await Jobs.FindAsync(Caller, Wanted);
        if (Opened == default)
        {
            Opened = Now;
            _known = [.. Ended(found).Where(job => job.Time < Opened - Overlap)];
        }
        Found = found;
    }

    protected async Task LookAsync()
    {
        var found = await Jobs.FindAsync(Caller, Wanted);
        if (Ended(found).Except(_known).Any())
        {
            _known = [.. Ended(found)];
            await Views.ReloadAsync();
        }
        else
        {
            Found = found;
        }
    }

    private static IEnumerable<(Guid Id, DateTime? Time)> Ended(Page<Job> jobs) => jobs.Items.Where(job => job.HasEnded).Select(job => (job.Id, job.Ended));
}
