namespace Dias.Web;

/// <summary>A path inside a package, as a remote caller gave it.</summary>
internal static class RemotePath
{
    public static PackagePath Parse(string? text) => text is not null && !text.Contains('\0') && PackagePath.TryParse(text, out var path) && !path.IsRoot
        ? path
        : throw new RefusedException(Refusal.BadRequest, $"'{text}' is no path inside a package. Give it from the package's root, with '/' between its parts and without '..'.");

    /// <summary>Nothing means the root.</summary>
    public static PackagePath ParseFolder(string? text) => string.IsNullOrEmpty(text) ? PackagePath.Root : Parse(text);
}
