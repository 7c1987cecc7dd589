using System.Reflection;

namespace Dias.Web;

/// <summary>
/// A kind of job, and the arguments of one. To add a kind, derive a record with a <see cref="JobKindAttribute"/>; to
/// start one, give it to <see cref="Jobs.StartAsync"/>. It is stored as JSON, and is run again from the start if its
/// process is stopped or dies, so running it twice must do no harm.
/// </summary>
internal abstract record JobOrder
{
    private static readonly Dictionary<string, Type> Kinds = Discovery.TypesOf<JobOrder>().ToDictionary(type => KindOf(type).Name);

    /// <summary>The case or AIC that it works on. The caller must be allowed to see it.</summary>
    internal virtual Guid? Subject => null;

    /// <summary>The caller's uploads that it reads. They must be complete, and are removed when it has succeeded.</summary>
    internal virtual IReadOnlyList<Guid> UsedUploads => [];

    /// <summary>A name to show, where there is no <see cref="Subject"/>. By default that of the first upload.</summary>
    internal virtual string? Label => null;

    internal JobKindAttribute Kind => KindOf(GetType());

    public static Type? TypeOf(string kind) => Kinds.GetValueOrDefault(kind);

    public static JobKindAttribute? KindNamed(string kind) => TypeOf(kind) is { } type ? KindOf(type) : null;

    /// <summary>Does the work, blocking on a thread of its own. A <see cref="RefusedException"/> fails the job with its message and findings.</summary>
    public abstract JobResult Run(JobContext job);

    private static JobKindAttribute KindOf(Type type) =>
        type.GetCustomAttribute<JobKindAttribute>() ?? throw new InvalidOperationException($"{type.Name} lacks a {nameof(JobKindAttribute)}.");
}

/// <param name="name">Is stored, and must not change.</param>
/// <param name="allowed">Who may start it.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class JobKindAttribute(string name, Roles allowed) : Attribute
{
    public string Name => name;

    public Roles Allowed => allowed;

    /// <summary>Someone sits and waits for it, so it does not queue behind ingests and fixity checks.</summary>
    public bool IsEdit { get; init; }
}

/// <param name="Id">The job's.</param>
/// <param name="Caller">Its owner, with the job's cancellation and progress.</param>
/// <param name="Services">The server's.</param>
/// <param name="IsRerun">It has been begun before, and may have got as far as committing its work.</param>
internal sealed record JobContext(Guid Id, Caller Caller, IServiceProvider Services, bool IsRerun)
{
    public DiasDepot Depot => Services.GetRequiredService<DiasDepot>();

    public Uploads Uploads => Services.GetRequiredService<Uploads>();

    /// <summary>Does work that must not be done twice. The log entry that is committed with it names the job, and tells a later run that it is done.</summary>
    /// <param name="operation">The name of that entry.</param>
    /// <param name="work">Must act as the caller that it is given.</param>
    /// <param name="doneBefore">Gives the result from the earlier run's entry.</param>
    public JobResult Once(string operation, Func<Caller, JobResult> work, Func<LogEntry, JobResult> doneBefore)
    {
        var mark = new LogMark(operation, $"(Job {Id})");
        var entries = IsRerun ? Depot.Log.Find(Jobs.Scheduler, new LogQuery { Operation = operation, Agent = Caller.Name, NewestFirst = true, Take = 10_000 }) : [];
        return entries.FirstOrDefault(entry => entry.Detail.EndsWith(mark.Text, StringComparison.Ordinal)) is { } earlier ? doneBefore(earlier) : work(Caller with { Mark = mark });
    }
}
