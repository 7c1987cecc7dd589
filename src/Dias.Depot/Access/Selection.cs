using Dias.Packages;

namespace Dias.Depot;

/// <summary>The files that a list of paths picks from some content.</summary>
/// <param name="Tree">The files, under the paths that they had.</param>
/// <param name="WholeFolders">The folders that were named, with those below them.</param>
internal sealed record Selection(FileTree Tree, IReadOnlyList<PackagePath> WholeFolders)
{
    /// <param name="content">What lies below <c>content/</c>.</param>
    /// <param name="paths">Files or folders, with or without <c>content/</c> before them. Each must exist.</param>
    public static Selection Of(FileTree content, IEnumerable<string> paths)
    {
        var picked = paths.Select(text => Find(content, text)).ToList();
        var folders = content.Folders.Where(folder => picked.Exists(path => folder == path || folder.IsBelow(path))).ToList();
        var files = picked.SelectMany(path => content.Find(path) is { } file ? [file] : content.Below(path)).Distinct();
        return new Selection(new FileTree(content.Name, files, folders), folders);
    }

    private static PackagePath Find(FileTree content, string text)
    {
        bool Exists(PackagePath path) => !path.IsRoot && (content.Find(path) is not null || content.HasFolder(path));
        // A name that is not UTF-8 can be typed only in its percent-encoded form.
        foreach (var spelling in new[] { text, PackagePath.DecodeHref(text) })
        {
            if (!PackagePath.TryParse(spelling, out var path))
                continue;
            if (path.IsBelow(DiasLayout.Content) && Exists(path.RelativeTo(DiasLayout.Content)))
                return path.RelativeTo(DiasLayout.Content);
            if (Exists(path) || path == DiasLayout.Content)
                return Exists(path) ? path : PackagePath.Root;
        }
        throw RefusedException.NotFound($"The content has no file or folder '{text}'.");
    }
}
