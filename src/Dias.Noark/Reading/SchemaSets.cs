using System.Xml;
using System.Xml.Schema;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>Compiles the schemas that content carries. What they import is looked for in the content, and nowhere else.</summary>
internal static class SchemaSets
{
    /// <param name="tree">The content.</param>
    /// <param name="schemas">The paths to compile together.</param>
    /// <param name="official">Stands in for the content's files at these paths, whether the content has them or not.</param>
    /// <returns>The set, or the reason why there is none.</returns>
    public static (XmlSchemaSet? Set, string? Problem) Compile(FileTree tree, IEnumerable<PackagePath> schemas, IReadOnlyDictionary<PackagePath, byte[]>? official = null)
    {
        var resolver = new Resolver(tree, official);
        var set = new XmlSchemaSet { XmlResolver = resolver };
        try
        {
            foreach (var path in schemas)
            {
                var address = Resolver.AddressOf(path);
                using var reader = XmlReader.Create(resolver.GetEntity(address, null, null), new XmlReaderSettings { XmlResolver = null }, address.AbsoluteUri);
                set.Add(null, reader);
            }
            set.Compile();
            return (set, null);
        }
        catch (Exception e) when (e is XmlException or XmlSchemaException or BadPackageException or UriFormatException)
        {
            return (null, resolver.Refusal is { } refusal && refusal != e.Message ? $"{e.Message} {refusal}" : e.Message);
        }
    }

    /// <summary>An attribute of a schema's root element, or null.</summary>
    public static string? RootAttribute(PackageFile schema, string name)
    {
        try
        {
            using var reader = SafeXml.Read(schema.OpenRead());
            reader.MoveToContent();
            return reader.GetAttribute(name);
        }
        catch (Exception e) when (e is XmlException or BadPackageException)
        {
            return null;
        }
    }

    public static void Report(SchemaViolation violation, TestLog log, Test test, Place place)
    {
        var message = Words.Cut(violation.Message, longest: 1000);
        log.Error(test, place with { Line = violation.Line }, $"The XML breaks its schema: {message}", $"XML-filen bryter med skjemaet: {message}");
    }

    public static void ReportUnusable(TestLog log, Test test, Place place, string? problem) => log.Warning(test, place,
        $"The schemas that came with the content cannot be used: {problem}", $"Skjemaene som fulgte med innholdet, kan ikke brukes: {problem}");

    /// <summary>A sender's own schema can show a fault, but cannot vouch for the sender's files.</summary>
    public static void ReportNotInstalled(TestLog log, Test test, Place place, string schema, bool usedCarried)
    {
        var instead = usedCarried ? new Words("The copy that came with the content was used.", "Kopien som fulgte med innholdet, er brukt.") : Words.Same("");
        var message = new Words($"Not checked against the official {schema}, which is not installed.", $"Ikke kontrollert mot offisiell {schema}, som ikke er installert.")
            + instead + new Words(SchemaLibrary.InstallAdvice, "Kjør 'dias schemas install'.");
        log.NotChecked(test, place, message.English, message.Norwegian);
    }

    private sealed class Resolver(FileTree tree, IReadOnlyDictionary<PackagePath, byte[]>? official) : XmlResolver
    {
        private const string Root = "dias://content/";

        /// <summary>Why an import was not served. The set itself passes over that in silence.</summary>
        public string? Refusal { get; private set; }

        public static Uri AddressOf(PackagePath path) => new(Root + string.Join('/', path.Value.Split('/').Select(Uri.EscapeDataString)));

        public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new(baseUri ?? new Uri(Root), relativeUri);

        public override Stream GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
        {
            if (!absoluteUri.AbsoluteUri.StartsWith(Root, StringComparison.Ordinal)
                || !PackagePath.TryParse(Uri.UnescapeDataString(absoluteUri.AbsolutePath[1..]), out var path))
                throw Refuse($"'{absoluteUri}' lies outside the content, and nothing is fetched.");
            if (official?.GetValueOrDefault(path) is { } bytes)
                return new MemoryStream(bytes);
            var file = FileFinder.Named(tree, path.Parent, path.Name) ?? throw Refuse($"'{path}' is missing.");
            // Loading first holds the schema to the limits on size, depth and DTDs, and settles its encoding.
            var faults = new FindingList();
            var schema = SafeXml.Load(file, faults)?.Root ?? throw Refuse($"{path}: {faults.First().Message}");
            return new MemoryStream(SafeXml.ToBytes(schema));
        }

        private XmlException Refuse(string reason) => new(Refusal = reason);
    }
}
