namespace Dias.Packages;

/// <summary>The result of checking a package without a depot: its integrity, its format, and its content.</summary>
/// <param name="Kind">The kind that was asked for; else the package format; else the content type; else <c>plain</c>.</param>
/// <param name="ContentType">The content type's id, or null if the content could not be reached.</param>
/// <param name="Findings">All of them.</param>
/// <param name="Report">The content type's tests.</param>
public sealed record Validation(string Kind, string? ContentType, IReadOnlyList<Finding> Findings, ContentReport? Report)
{
    public Verdict Verdict => Findings.Verdict();

    /// <exception cref="FileNotFoundException">Nothing lies at the path.</exception>
    public static Validation Run(Inspector inspector, string path, CheckContext context, string? kind = null, SourceOptions? options = null)
    {
        using var source = PackageSource.Open(path, (options ?? new SourceOptions()) with { Cancellation = context.Cancellation });
        return Run(inspector, source, context, kind);
    }

    public static Validation Run(Inspector inspector, PackageSource source, CheckContext context, string? kind = null)
    {
        var (package, layout) = PackageCheck.Run(inspector, source, context, kind);
        var content = layout is null ? null : inspector.RecogniseContent(package.Root, layout.ContentFolder, kind);
        var report = content?.Test(context);
        kind ??= package.Format is null && content is { Type: not GenericContent } ? content.Type.Id : package.Kind;
        return new Validation(kind, content?.Type.Id, [.. context.Findings], report);
    }
}
