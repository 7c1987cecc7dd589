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

/// <summary>A job on one case or AIC.</summary>
internal abstract record SubjectJob(Guid Id) : JobOrder
{
    internal override Guid? Subject => Id;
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
