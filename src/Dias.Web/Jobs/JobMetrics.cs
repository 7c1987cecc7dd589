using System.Diagnostics.Metrics;

namespace Dias.Web;

internal sealed class JobMetrics
{
    public const string MeterName = "Dias";

    private readonly Histogram<double> _duration;

    public JobMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(MeterName);
        _duration = meter.CreateHistogram<double>("dias.job.duration", "s", "How long jobs ran, by kind and by how they ended.");
        meter.CreateObservableGauge("dias.jobs.active", () => Active, "{job}", "Jobs that are queued or running, on all machines.");
    }

    public int Active { get; set; }

    public void Ended(string kind, JobState state, TimeSpan took) => _duration.Record(took.TotalSeconds, new("kind", kind), new("state", state.ToString().ToLowerInvariant()));
}
