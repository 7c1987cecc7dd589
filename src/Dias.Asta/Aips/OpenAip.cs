using Dias.Packages;

namespace Dias.Asta;

/// <summary>An AIP that the user named, together with the other media that lie beside it.</summary>
internal sealed class OpenAip : IDisposable
{
    private readonly List<OpenPackage> _open = [];

    /// <param name="path">A medium, or a folder or archive that holds all of them.</param>
    /// <param name="moreMedia">Media that lie elsewhere.</param>
    /// <param name="cancellation">Stops the listing of files.</param>
    public OpenAip(string path, IEnumerable<string> moreMedia, CancellationToken cancellation)
    {
        try
        {
            foreach (var medium in Siblings(path).Concat(moreMedia).Prepend(path).Select(FullPath).Distinct())
                _open.Add(OpenPackage.At(medium, cancellation));
            var media = _open.SelectMany(open => AipLayout.Media(open.Root).DefaultIfEmpty(open.Root));
            Package = new AipPackage([.. media.OrderBy(medium => medium.Find(AipLayout.TableIndex) is null)]);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public AipPackage Package { get; }

    public void Dispose() => _open.ForEach(open => open.Dispose());

    private static string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    private static IEnumerable<string> Siblings(string path) =>
        Directory.Exists(path) && AipLayout.Name().Match(Path.GetFileName(FullPath(path))) is { Success: true } name
            ? Directory.EnumerateDirectories(Path.GetDirectoryName(FullPath(path))!, $"{name.Groups["id"].Value}.*")
                .Where(folder => AipLayout.IsMedium(Path.GetFileName(folder))).Order()
            : [];
}
