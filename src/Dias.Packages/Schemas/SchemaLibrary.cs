using System.Collections.Concurrent;
using System.Xml;
using System.Xml.Schema;

namespace Dias.Packages;

/// <summary>
/// The official files that are installed in a folder, under the names of <see cref="OfficialFile.All"/>.
/// A file whose checksum is not the listed one counts as not installed.
/// </summary>
public sealed class SchemaLibrary(string folder)
{
    public const string InstallAdvice = "Run 'dias schemas install'.";

    private readonly ConcurrentDictionary<string, Lazy<XmlSchemaSet>> _compiled = new();

    /// <summary>A library in which nothing is installed.</summary>
    public static SchemaLibrary None { get; } = new("");

    /// <summary><c>$DIAS_SCHEMAS</c>, or <c>dias/schemas</c> in the user's data folder.</summary>
    public static string DefaultFolder => Environment.GetEnvironmentVariable("DIAS_SCHEMAS") is { Length: > 0 } set
        ? set
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "dias", "schemas");

    public string Folder { get; } = folder.Length == 0 ? "" : Path.GetFullPath(folder);

    public bool Has(string name) => Bytes(name) is not null;

    /// <summary>The content of an official file, or null if it is not installed.</summary>
    public byte[]? Bytes(string name)
    {
        var listed = OfficialFile.All.FirstOrDefault(file => file.Name == name) ?? throw new ArgumentException($"{name} is not an official file.", nameof(name));
        var path = Path.Combine(Folder, name);
        return Folder.Length > 0 && File.Exists(path) && File.ReadAllBytes(path) is var bytes && Checksum.Of(bytes) == listed.Sha256 ? bytes : null;
    }

    /// <summary>
    /// The named schemas compiled together, with what they import; null unless all of that is installed. The set is
    /// shared: validate with it, and do not add to it.
    /// </summary>
    public XmlSchemaSet? Load(params string[] names)
    {
        var key = string.Join('|', names);
        try
        {
            return _compiled.GetOrAdd(key, _ => new(() => Compile(names))).Value;
        }
        catch (FileNotFoundException)
        {
            // Not remembered, since a running server should notice an installation.
            _compiled.TryRemove(key, out _);
            return null;
        }
    }

    private XmlSchemaSet Compile(string[] names)
    {
        var resolver = new Resolver(this);
        var set = new XmlSchemaSet { XmlResolver = resolver };
        foreach (var name in names)
        {
            var address = new Uri(Resolver.Root, name);
            using var reader = XmlReader.Create(resolver.GetEntity(address, null, null), null, address.AbsoluteUri);
            set.Add(null, reader);
        }
        // The set takes an import that fails for a warning.
        if (resolver.Missing is { } missing)
            throw new FileNotFoundException(missing);
        set.Compile();
        return set;
    }

    /// <summary>Serves imports from the library, and nothing from anywhere else.</summary>
    private sealed class Resolver(SchemaLibrary library) : XmlResolver
    {
        public static readonly Uri Root = new("dias://schemas/");

        public string? Missing { get; private set; }

        public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new Uri(baseUri ?? Root, relativeUri) switch
        {
            { Scheme: "dias" } inLibrary => inLibrary,
            // The only schemas that official ones import by a web address are XLink's and XML's own.
            var web => new Uri(Root, "dias/w3c/" + web.Segments[^1]),
        };

        public override Stream GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn)
        {
            var name = absoluteUri.AbsolutePath[1..];
            return library.Bytes(name) is { } bytes ? new MemoryStream(bytes) : throw new FileNotFoundException(Missing = name);
        }
    }
}
