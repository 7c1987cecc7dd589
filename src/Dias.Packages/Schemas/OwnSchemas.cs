using System.Collections.Concurrent;
using System.Xml;
using System.Xml.Schema;

namespace Dias.Packages;

/// <summary>The schemas that this project wrote. They lie in <c>schemas/</c> and are built into the program.</summary>
public static class OwnSchemas
{
    public const string Mets = "mets-profile.xsd", Premis = "premis-profile.xsd", Ead = "ead-profile.xsd", EacCpf = "eac-cpf-profile.xsd",
        XLink = "xlink-profile.xsd", OperationsLog = "operations-log.xsd", Differences = "difference-report.xsd";

    private static readonly ConcurrentDictionary<string, Lazy<XmlSchemaSet>> Compiled = new();

    public static byte[] Bytes(string name)
    {
        using var stream = typeof(OwnSchemas).Assembly.GetManifestResourceStream(name) ?? throw new ArgumentException($"Dias has no schema {name}.", nameof(name));
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The named schemas, with the XLink attributes that they use.</summary>
    public static XmlSchemaSet Load(params string[] names) => Compiled.GetOrAdd(string.Join('|', names), _ => new(() =>
    {
        var set = new XmlSchemaSet { XmlResolver = null };
        foreach (var name in names.Prepend(XLink))
        {
            using var reader = XmlReader.Create(new MemoryStream(Bytes(name)));
            set.Add(null, reader);
        }
        set.Compile();
        return set;
    })).Value;
}
