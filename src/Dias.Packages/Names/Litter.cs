namespace Dias.Packages;

/// <summary>What a file manager leaves behind in a folder that someone has looked at.</summary>
public static class Litter
{
    public static bool Is(PackagePath path) =>
        path.Span[(path.Span.LastIndexOf('/') + 1)..] is ".DS_Store" or "Thumbs.db" or "desktop.ini" or ['.', '_', ..];
}
