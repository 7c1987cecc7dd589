namespace Dias.Packages;

/// <summary>The result of checking a package without a depot: its integrity, its format, and its content.</summary>
/// <param name="Kind">The kind that was asked for; else the package format; else the content type; else <c>plain</c>.</param>
/// <param name="ContentType">The content type's id, or null if the content could not be reached.</param>
/// <param name="Findings">All of them.</param>
/// <param name="Report">The content type's tests.</param>
public sealed record Validation(string Kind, string? ContentType, IReadOnlyList<Finding> Findings, ContentReport? Report)
{
    public Verdict Verdict => Findings.Verdict();

    /// <summary>Checks what lies at a path, with the info file and checksum files that are found beside it.</summary>
    /// <exception cref="FileNotFoundException">Nothing lies at the path.</exception>
    public static Validation Run(Inspector inspector, string path, CheckContext context, string? kind = null, SourceOptions? options = null) =>
        Run(inspector, DeliveryFiles.Locate(path), context, kind, options);

    public static Validation Run(Inspector inspector, DeliveryFiles delivery, CheckContext context, string? kind = null, SourceOptions? options = null)
    {
        using var source = PackageSource.Open(delivery.Package, (options ?? new SourceOptions()) with { Cancellation = context.Cancellation });
        var check = PackageCheck.Run(inspector, source, context, kind);
        new SenderCheck(source, context).Run(delivery.Companions, delivery.Info, isDias: check.Package.Format is DiasFormat);
        return Finish(inspector, check, context, kind);
    }

    public static Validation Run(Inspector inspector, PackageSource source, CheckContext context, string? kind = null) =>
        Finish(inspector, PackageCheck.Run(inspector, source, context, kind), context, kind);

    private static Validation Finish(Inspector inspector, PackageCheck check, CheckContext context, string? kind)
    {
        var (package, layout) = check;
        var content = layout is null ? null : inspector.RecogniseContent(package.Root, layout.ContentFolder, kind);
        var report = content?.Test(context);
        kind ??= package.Format is null && content is { Type: not GenericContent } ? content.Type.Id : package.Kind;
        return new Validation(kind, content?.Type.Id, [.. context.Findings], report);
    }
}
