namespace Dias.Packages;

/// <summary>A package as a format sees it.</summary>
/// <param name="Format">Null for plain files.</param>
/// <param name="RootFolder">Where the package's root lies in its source.</param>
/// <param name="Root">The package. Plain files keep the folder that wraps them, since its name is part of what was delivered.</param>
public sealed record RecognisedPackage(IPackageFormat? Format, PackagePath RootFolder, FileTree Root)
{
    public const string PlainKind = "plain";

    public string Kind => Format?.Kind ?? PlainKind;
}

/// <summary>Content as a content type sees it.</summary>
/// <param name="Type">The generic type, if no other knows it.</param>
/// <param name="Folder">Where <paramref name="Files"/> lies, from the package's root.</param>
/// <param name="Files">What the type is given.</param>
public sealed record RecognisedContent(IContentType Type, PackagePath Folder, FileTree Files)
{
    /// <summary>Runs the type's tests. The findings get paths from the package's root.</summary>
    public ContentReport Test(CheckContext context)
    {
        var own = context with { Findings = new FindingList() };
        try
        {
            return Type.Test(Files, own);
        }
        catch (BadPackageException e)
        {
            own.Findings.Add(e.Finding);
            return new ContentReport([new TestResult(Type.Id, Type.Name, TestOutcome.Failed, e.Message)]);
        }
        finally
        {
            context.Findings.AddRange(own.Findings.Select(finding =>
                Folder.IsRoot ? finding : finding with { Path = $"{Folder}/{finding.Path}".TrimEnd('/') }));
        }
    }
}

/// <summary>Knows the package formats and content types, and finds out which apply. Earlier ones in each list win.</summary>
public sealed class Inspector(IReadOnlyList<IPackageFormat> formats, IReadOnlyList<IContentType> contentTypes)
{
    public IReadOnlyList<IPackageFormat> Formats => formats;

    /// <summary>The generic type comes last.</summary>
    public IReadOnlyList<IContentType> ContentTypes { get; } = [.. contentTypes, GenericContent.Instance];

    /// <summary>What a user can ask for by name.</summary>
    public IEnumerable<string> Kinds => formats.Select(format => format.Kind).Concat(contentTypes.Select(type => type.Id));

    /// <param name="source">The whole folder or archive.</param>
    /// <param name="kind">A format to take it for. Any other name has no effect.</param>
    public RecognisedPackage RecognisePackage(FileTree source, string? kind = null)
    {
        var named = formats.FirstOrDefault(format => format.Kind == kind);
        var (found, folder, root) = Recognise(named is null ? formats : [named], source, (format, tree) => format.Recognises(tree));
        return found is null && named is not null
            ? new RecognisedPackage(named, source.Wrapper, source.Subtree(source.Wrapper))
            : new RecognisedPackage(found, folder, root);
    }

    /// <param name="root">The package.</param>
    /// <param name="contentFolder">Where its format keeps the content.</param>
    /// <param name="kind">A content type to take it for. Any other name has no effect.</param>
    public RecognisedContent RecogniseContent(FileTree root, PackagePath contentFolder, string? kind = null)
    {
        var named = ContentTypes.FirstOrDefault(type => type.Id == kind);
        var (found, folder, files) = Recognise(named is null ? contentTypes : [named], root.Subtree(contentFolder), (type, tree) => type.Recognises(tree));
        return new RecognisedContent(found ?? named ?? GenericContent.Instance, contentFolder / folder, files);
    }

    private static (T? Found, PackagePath Folder, FileTree Tree) Recognise<T>(IReadOnlyList<T> candidates, FileTree tree, Func<T, FileTree, bool> recognises)
        where T : class
    {
        T? First(FileTree view) => candidates.FirstOrDefault(candidate => recognises(candidate, view));
        if (First(tree) is { } atRoot)
            return (atRoot, PackagePath.Root, tree);
        return candidates.Count > 0 && tree.Wrapper is { IsRoot: false } wrapper && tree.Subtree(wrapper) is var inner && First(inner) is { } inWrapper
            ? (inWrapper, wrapper, inner)
            : (null, PackagePath.Root, tree);
    }
}
