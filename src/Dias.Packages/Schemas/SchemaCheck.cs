using System.Xml;
using System.Xml.Schema;

namespace Dias.Packages;

public static class SchemaCheck
{
    /// <summary>Streams a document past the schemas, reporting each violation.</summary>
    /// <returns>Null if it could be read to its end; otherwise the finding that says why not.</returns>
    public static Finding? Run(PackageFile file, XmlSchemaSet? schemas, Action<SchemaViolation> violation, CancellationToken cancellation = default)
    {
        try
        {
            using var reader = SafeXml.Read(file.OpenRead(), schemas, violation);
            while (reader.Read())
                cancellation.ThrowIfCancellationRequested();
            return null;
        }
        catch (XmlException e)
        {
            return SafeXml.Explain(e, file.Path.Value);
        }
    }

    /// <summary>The finding for a document whose official schema is not installed.</summary>
    public static Finding NotInstalled(string path, string schema) =>
        Finding.NotChecked("schema-not-checked", path, $"Not checked against {Path.GetFileName(schema)}, which is not installed. {SchemaLibrary.InstallAdvice}");
}
