using System.Xml.Linq;

namespace Dias.Packages;

/// <summary>EAD 2002 and EAC-CPF documents that came from a description system or a sender, as text.</summary>
public sealed record SuppliedDescription(string? Ead = null, string? EacCpf = null)
{
    /// <summary>What the documents say.</summary>
    public Description ToDescription() => (Ead is null ? new Description() : EadDocument.Describe(XElement.Parse(Ead, LoadOptions.PreserveWhitespace)))
        .Or(new Description { Creator = EacCpf is null ? null : EacCpfDocument.Creator(XElement.Parse(EacCpf)) }).Tidy();

    public SuppliedDescription Or(SuppliedDescription other) => new(Ead ?? other.Ead, EacCpf ?? other.EacCpf);

    /// <summary>Whether the file is an EAD 2002 or EAC-CPF document, valid or not.</summary>
    public static bool Recognises(PackageFile file) => SafeXml.RootOf(file) is { } root && (root == Namespaces.Ead2002 + "ead" || root == Namespaces.EacCpf + "eac-cpf");

    /// <summary>
    /// Takes in one document. It will be embedded in the AIC, which it would make invalid if it were so itself, so it
    /// must pass its schema where that is installed. Null, with errors among the findings, if it cannot be used.
    /// </summary>
    public static SuppliedDescription? Read(PackageFile file, SchemaLibrary schemas, FindingList findings)
    {
        if (SafeXml.Load(file, findings)?.Root is not { } root)
            return null;
        var isEad = root.Name == Namespaces.Ead2002 + "ead";
        if (!isEad && root.Name != Namespaces.EacCpf + "eac-cpf")
        {
            findings.Add(Finding.Error("description-unknown", file.Path.Value,
                $"The root is {root.Name}. Supply EAD 2002 ({Namespaces.Ead2002}) or EAC-CPF 2010 ({Namespaces.EacCpf})."));
            return null;
        }
        var schema = isEad ? OfficialSchemas.Ead2002 : OfficialSchemas.EacCpf;
        var violations = new List<SchemaViolation>();
        if (schemas.Load(schema) is { } official)
            SchemaCheck.Run(file, official, violations.Add);
        else
            findings.Add(SchemaCheck.NotInstalled(file.Path.Value, schema));
        var space = root.Name.Namespace;
        var hasCore = isEad ? root.Element(space + "archdesc")?.Element(space + "did") is not null : root.Descendants(space + "nameEntry").Any();
        if (violations.Count == 0 && !hasCore)
            violations.Add(new SchemaViolation(1, root.Name.LocalName, isEad ? "It lacks archdesc/did." : "It lacks a nameEntry."));
        findings.AddRange(violations.Select(violation => Finding.Error("description-invalid", file.Path.Value, violation.Message) with { Line = violation.Line }));
        root.Attribute(Namespaces.Xsi + "schemaLocation")?.Remove();
        var text = Canonical(root);
        return violations.Count > 0 ? null : isEad ? new SuppliedDescription(Ead: text) : new SuppliedDescription(EacCpf: text);
    }

    /// <summary>The element as text, with all its white space: between two pieces of markup it may be part of a sentence.</summary>
    internal static string Canonical(XElement element) => element.ToString(SaveOptions.DisableFormatting);
}
