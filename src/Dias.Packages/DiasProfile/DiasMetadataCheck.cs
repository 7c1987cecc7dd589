using System.Xml;

namespace Dias.Packages;

/// <summary>Checks the PREMIS, EAD and EAC-CPF files of a DIAS package. Each is known by its root, not by its name.</summary>
internal sealed class DiasMetadataCheck(CheckContext context)
{
    /// <returns>The descriptive files.</returns>
    public List<MetadataFile> Run(FileTree root)
    {
        var descriptive = new List<MetadataFile>();
        var hasPremis = false;
        foreach (var file in new[] { PackagePath.Root, DiasLayout.Administrative, DiasLayout.Descriptive }.SelectMany(root.FilesIn).Where(file => file.Path.Extension == "xml"))
        {
            var type = Check(file);
            hasPremis |= type == "PREMIS";
            if (type is "EAD" or "EAC-CPF")
                descriptive.Add(new MetadataFile(file.Path, type));
        }
        if (!hasPremis)
            context.Findings.Add(Finding.Warning("premis-missing", DiasLayout.Premis.Value, "The package has no PREMIS file, which DIAS asks for."));
        return descriptive;
    }

    /// <returns>The METS type of a document that DIAS defines; null for any other.</returns>
    public string? Check(PackageFile file)
    {
        var space = SafeXml.RootOf(file)?.Namespace;
        var (type, official, own) =
            space == Namespaces.DiasPremis ? ("PREMIS", OfficialSchemas.Premis, OwnSchemas.Premis)
            : space == Namespaces.Premis3 ? ("PREMIS", OfficialSchemas.Premis3, null)
            : space == Namespaces.Ead2002 ? ("EAD", OfficialSchemas.Ead2002, OwnSchemas.Ead)
            : space == Namespaces.Ead3 ? ("EAD", OfficialSchemas.Ead3, null)
            : space == Namespaces.EacCpf ? ("EAC-CPF", OfficialSchemas.EacCpf, OwnSchemas.EacCpf)
            : default((string?, string?, string?));
        if (type is not null)
            Validate(file, type, new DocumentSchema(context, $"{type.ToLowerInvariant()}-schema", file.Path.Value, official!, own));
        else if (space is null && file.Path.Name is "dias-premis.xml" or "premis.xml" or "ead.xml" or "eac-cpf.xml" && SchemaCheck.Run(file, null, _ => { }) is { } unreadable)
            context.Findings.Add(unreadable);
        return type;
    }

    private void Validate(PackageFile file, string type, DocumentSchema schema)
    {
        var numbers = new SortedSet<string>(StringComparer.Ordinal);
        var describes = false;
        try
        {
            using var xml = SafeXml.Read(file.OpenRead(), schema.Set, schema.Note);
            for (var element = ""; xml.Read();)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (xml.NodeType == XmlNodeType.Element)
                    element = xml.NamespaceURI == Namespaces.Premis3.NamespaceName ? "" : xml.LocalName;
                describes |= xml is { NodeType: XmlNodeType.Element, Depth: 1, LocalName: not ("control" or "eadheader") };
                if (xml.NodeType == XmlNodeType.Text && element == "eventType" && xml.Value.Trim().All(char.IsAsciiDigit) && numbers.Count < 100)
                    numbers.Add(xml.Value.Trim());
            }
        }
        catch (XmlException e)
        {
            context.Findings.Add(SafeXml.Explain(e, file.Path.Value));
            return;
        }
        if (numbers.Count > 0)
            context.Findings.Add(Finding.Warning("premis-numeric-event-type", file.Path.Value,
                $"eventType {string.Join(", ", numbers)} is a number, which fails the PREMIS schema. ESSArch and tools like it write this; it is kept as received."));
        if (!describes && type != "PREMIS")
            context.Findings.Add(Finding.Warning("description-stub", file.Path.Value,
                $"This {type} file is a stub that describes nothing, and fails its schema. Arkade writes this."));
        else
            schema.Report(isKnown: violation => violation.Node == "eventType" && numbers.Any(number => violation.Message.Contains($"'{number}'", StringComparison.Ordinal)));
    }
}
