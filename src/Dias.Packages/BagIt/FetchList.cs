using System.Text.RegularExpressions;

namespace Dias.Packages.BagIt;

/// <summary>Checks <c>fetch.txt</c>. Nothing that it names is ever downloaded.</summary>
internal static partial class FetchList
{
    private const string Name = "fetch.txt";

    /// <returns>The paths that the bag leaves to be fetched.</returns>
    public static HashSet<PackagePath> Check(Bag bag, List<Manifest> payloadManifests)
    {
        var holes = new HashSet<PackagePath>();
        foreach (var (line, number) in bag.Root.Find(Name) is { } file ? bag.Lines(file) : [])
        {
            if (Line().Match(line) is not { Success: true } match)
            {
                bag.Depart("bag-fetch", Name, number, "The line is not an absolute URL, a length or '-', and a path.");
            }
            else if (BagPath.Resolve(bag, match.Groups["path"].Value, Name, number) is { } path)
            {
                var listings = payloadManifests.Count(manifest => manifest.Lists(path));
                if (!path.Path.IsBelow(Bag.Payload))
                    bag.Depart("bag-fetch", Name, number, $"Only payload may be fetched, and '{path.Path}' is not below data/.");
                else if (listings < (bag.IsVersion1 ? payloadManifests.Count : 1))
                    bag.Depart("bag-fetch", Name, number, $"'{path.Path}' is to be fetched, but a payload manifest omits it.");
                if (path.File is null)
                    holes.Add(path.Path);
            }
        }
        return holes;
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9+.-]*:\S+[ \t]+([0-9]+|-)[ \t]+(?<path>.+)$")]
    private static partial Regex Line();
}
