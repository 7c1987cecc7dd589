using System.Xml;
using System.Xml.Linq;
using Dias.Packages.Mets;
using Dias.Packages.Premis;

namespace Dias.Packages;

/// <summary>
/// An AIC as one METS file with PREMIS, EAD and EAC-CPF embedded. It holds all of an <see cref="Aic"/>, so that the
/// catalogue can be rebuilt from it.
/// </summary>
public static class AicDocument
{
    private const string IdPrefix = "urn:uuid:";

    private static readonly XNamespace M = Namespaces.DiasMets, P = Namespaces.DiasPremis;
    private static readonly IReadOnlyList<PremisFormat> Tar = [new("tar", Puid: "x-fmt/265")];

    public static string FileName(int revision) => $"aic-{revision:D6}.xml";

    public static byte[] Write(Aic aic)
    {
        using var bytes = new MemoryStream();
        using (var xml = SafeXml.Write(bytes))
        {
            var mets = new MetsWriter(xml, M);
            mets.StartDocument(new PackageIdentity(aic.Id, PackageType.Aic, aic.Created, aic.Description, aic.Depot), FileName(aic.Revision),
            [
                .. MetsWriter.StrictRecords(aic.Description),
                ("CONTENTTYPE", aic.ContentType), ("REVISION", $"{aic.Revision}"), ("PREVIOUSREVISION_SHA256", aic.Previous?.ToString()),
            ], aic.Modified);
            mets.Wrap("dmdSec", SectionId("ead", aic.Supplied.Ead), "EAD", EadDocument.Write(aic.Id, aic.Description, aic.Depot, aic.Rights, aic.Supplied.Ead).WriteTo);
            mets.Wrap("dmdSec", SectionId("eac-cpf", aic.Supplied.EacCpf), "EAC-CPF",
                EacCpfDocument.Write(aic.Id, aic.Description, aic.Depot, aic.Created, aic.Supplied.EacCpf).WriteTo);
            mets.Start("amdSec", ("ID", "amdSec")).Wrap("digiprovMD", "premis", "PREMIS", inner => WritePremis(new PremisWriter(inner), aic));
            mets.End();
            mets.Start("fileSec").Start("fileGrp", ("ID", "packages"), ("USE", "FILES"));
            foreach (var package in aic.Packages.Where(package => package.State != PackageState.Deleted))
                mets.File($"ID{package.Id}", PackagePath.Parse($"{package.Id}.tar"), package.Fixity, package.Created, "IP Package");
            mets.End(2);
            mets.Start("structMap").Start("div", ("LABEL", "AIC"));
            WriteDivisions(mets, aic, parent: null);
            mets.End(3);
        }
        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    /// <exception cref="BadPackageException">The bytes are no AIC that Dias wrote.</exception>
    public static Aic Read(byte[] document, string name)
    {
        try
        {
            return Read(SafeXml.Parse(document));
        }
        catch (Exception e) when (e is XmlException or FormatException or InvalidOperationException or ArgumentException or KeyNotFoundException or OverflowException)
        {
            throw new BadPackageException(Finding.Fatal("aic-unreadable", name, $"This is not an AIC as Dias writes them: {e.Message}"), e);
        }
    }

    /// <summary>The id tells a document that Dias made from one that it must keep.</summary>
    private static string SectionId(string name, string? supplied) => supplied is null ? name : $"{name}-supplied";

    private static void WritePremis(PremisWriter premis, Aic aic)
    {
        premis.Representation(aic.Id, partOf: null);
        foreach (var package in aic.Packages)
        {
            premis.File(package.Id.ToString(), package.Fixity, Tar, package.Submission?.Name, package.Created, package.Submission is not { } submission ? null :
                [("delivery form", submission.Form.ToString().ToLowerInvariant()),
                    ("content folder", submission.ContentFolder), ("fingerprint", submission.Fingerprint.ToString())]);
        }
        premis.Events(aic.Events);
        premis.Finish();
    }

    /// <summary>No schema has a field for generation or state, so they stand in <c>ORDER</c> and <c>ORDERLABEL</c>.</summary>
    private static void WriteDivisions(MetsWriter mets, Aic aic, Guid? parent)
    {
        foreach (var package in aic.Packages.Where(package => package.Aip == parent))
        {
            mets.Start("div", ("LABEL", package.Type.ToText()), ("ORDER", $"{package.Generation}"),
                ("ORDERLABEL", package.State.ToString().ToLowerInvariant()), ("CONTENTIDS", IdPrefix + package.Id));
            if (package.State != PackageState.Deleted)
                mets.Pointer($"ID{package.Id}");
            WriteDivisions(mets, aic, package.Id);
            mets.End();
        }
    }

    private static Aic Read(XElement mets)
    {
        var element = mets.Elements(M + "metsHdr").Single();
        var header = new MetsHeader(Attribute(mets, "OBJID"), Attribute(mets, "TYPE"), (string?)mets.Attribute("LABEL"), element);
        string Record(string type) => header.Record(type) ?? throw new FormatException($"It lacks {type}.");
        XElement Embedded(XName name) => mets.Descendants(M + "xmlData").Elements(name).Single();
        string? Supplied(XElement embedded) =>
            Attribute(embedded.Ancestors(M + "dmdSec").Single(), "ID").EndsWith("-supplied", StringComparison.Ordinal) ? SuppliedDescription.Canonical(embedded) : null;
        var (ead, premis) = (Embedded(Namespaces.Ead2002 + "ead"), Embedded(P + "premis"));
        var divisions = mets.Elements(M + "structMap").Descendants(M + "div").Where(div => div.Attribute("CONTENTIDS") is not null).ToDictionary(PackageId);
        return new Aic(Guid.Parse(header.Id!), PremisReader.Time(Attribute(element, "CREATEDATE")), header.ToDescription())
        {
            Revision = int.Parse(Record("REVISION")),
            Previous = header.Record("PREVIOUSREVISION_SHA256") is { } previous ? Checksum.Parse(previous) : null,
            Modified = PremisReader.Time(Attribute(element, "LASTMODDATE")),
            Depot = header.Organisation("PRESERVATION"),
            ContentType = Record("CONTENTTYPE"),
            Rights = EadDocument.ReadRights(ead),
            Supplied = new SuppliedDescription(Supplied(ead), Supplied(Embedded(Namespaces.EacCpf + "eac-cpf"))),
            Packages = [.. premis.Elements(P + "object").Skip(1).Select(item => ReadPackage(item, divisions))],
            Events = [.. premis.Elements(P + "event").Select(PremisReader.Event)],
        };
    }

    private static AicPackage ReadPackage(XElement item, Dictionary<Guid, XElement> divisions)
    {
        string Text(string name) => PremisReader.Text(item, name);
        var id = Guid.Parse(Text("objectIdentifierValue"));
        var div = divisions[id];
        var properties = item.Elements(P + "significantProperties")
            .ToDictionary(property => PremisReader.Text(property, "significantPropertiesType"), property => PremisReader.Text(property, "significantPropertiesValue"));
        return new AicPackage(
            id,
            Enum.Parse<PackageType>(Attribute(div, "LABEL"), ignoreCase: true),
            int.Parse(Attribute(div, "ORDER")),
            PremisReader.Time(Text("dateCreatedByApplication")),
            new Fixity(long.Parse(Text("size")), Checksum.Parse(Text("messageDigest"))))
        {
            State = Enum.Parse<PackageState>(Attribute(div, "ORDERLABEL"), ignoreCase: true),
            Aip = div.Parent!.Attribute("CONTENTIDS") is null ? null : PackageId(div.Parent),
            Submission = properties.TryGetValue("delivery form", out var form)
                ? new Submission(Enum.Parse<DeliveryForm>(form, ignoreCase: true), Text("originalName"), properties["content folder"], Checksum.Parse(properties["fingerprint"]))
                : null,
        };
    }

    private static Guid PackageId(XElement div) => Guid.Parse(Attribute(div, "CONTENTIDS").Replace(IdPrefix, "", StringComparison.Ordinal));

    private static string Attribute(XElement element, string name) =>
        (string?)element.Attribute(name) ?? throw new FormatException($"{element.Name.LocalName} lacks {name}.");
}
