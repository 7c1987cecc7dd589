using System.Xml.Linq;
using System.Xml.XPath;
using Dias.Packages.Eark;

namespace Dias.Packages.Tests.Eark;

/// <summary>Breaks one requirement at a time, in a package that has every optional part and so gets no finding at all.</summary>
public sealed class EarkRequirementTests
{
    private const FindingLevel Error = FindingLevel.Error, Warning = FindingLevel.Warning, Info = FindingLevel.Info;
    private const string Archivist = "//m:agent[@ROLE='ARCHIVIST']", Submitter = "//m:agent[m:name='Byarkivet']", Contact = "//m:agent[m:name='Desk']",
        Preserver = "//m:agent[@ROLE='PRESERVATION']", Representation = "//m:div[@LABEL='Representations/rep1']", Content = "//m:div[@LABEL='Representations']";

    /// <summary>The value that repeats an element. Null removes the node, and any other is set.</summary>
    private const string Twice = "(twice)";

    private static readonly XNamespace Mets = EarkTerms.Mets, Csip = EarkTerms.Csip, Sip = EarkTerms.Sip;
    private static readonly FileTree Complete = MakeComplete();

    [Fact]
    public void The_complete_package_meets_all_requirements_with_its_rights_other_metadata_and_extra_folders()
    {
        // CSIP45, CSIPSTR8 and CSIPSTR14 only allow things, as CSIPSTR3 allows the zip that the writer's tests read.
        var tree = new FileTree(Complete.Name, Complete.Files, [.. Complete.Folders, PackagePath.Parse("metadata/other"), PackagePath.Parse("extra")]);

        Assert.Empty(Check(tree, schemas: Exchanged.Official));
    }

    [Theory]
    [InlineData("CSIP3", Warning, "/*/@csip:OTHERTYPE", null)]
    [InlineData("CSIP5", Error, "/*/@csip:CONTENTINFORMATIONTYPE", "OTHER")]
    [InlineData("CSIP6", Error, "/*/@PROFILE", null)]
    [InlineData("CSIP6", Error, "/*/@PROFILE", "not a URL")]
    [InlineData("CSIP8", Warning, "//@LASTMODDATE", null)]
    [InlineData("CSIP8", Error, "//@LASTMODDATE", "2999-01-01T00:00:00Z")]
    [InlineData("CSIP10", Error, "//m:agent", null)]
    [InlineData("CSIP117", Error, "//m:metsHdr", null)]
    [InlineData("CSIP17", Error, "//m:dmdSec", null)]
    [InlineData("CSIP18", Error, "//m:dmdSec/@ID", null)]
    [InlineData("CSIP23", Error, "//m:dmdSec/*/@xlink:type", null)]
    [InlineData("CSIP25", Error, "//m:dmdSec/*/@MDTYPE", "NOVEL")]
    [InlineData("CSIP27", Error, "//m:dmdSec/*/@SIZE", "1")]
    [InlineData("CSIP28", Error, "//m:dmdSec/*/@CREATED", "yesterday")]
    [InlineData("CSIP29", Error, "//m:dmdSec/*/@CHECKSUM", "00")]
    [InlineData("CSIP31", Error, "//m:amdSec", null)]
    [InlineData("CSIP33", Error, "//m:digiprovMD/@ID", "1st")]
    [InlineData("CSIP37", Error, "//m:digiprovMD/*/@xlink:type", null)]
    [InlineData("CSIP39", Error, "//m:digiprovMD/*/@MDTYPE", null)]
    [InlineData("CSIP46", Error, "//m:rightsMD/@ID", null)]
    [InlineData("CSIP49", Error, "//m:rightsMD/*/@LOCTYPE", "OTHER")]
    [InlineData("CSIP50", Error, "//m:rightsMD/*/@xlink:type", "extended")]
    [InlineData("CSIP52", Error, "//m:rightsMD/*/@MDTYPE", null)]
    [InlineData("CSIP55", Error, "//m:rightsMD/*/@CREATED", null)]
    [InlineData("CSIP58", Warning, "//m:fileSec", null)]
    [InlineData("CSIP58", Error, "//m:fileSec", Twice)]
    [InlineData("CSIP59", Error, "//m:fileSec/@ID", null)]
    [InlineData("CSIP60", Warning, "//m:fileGrp[@USE='Documentation']", null)]
    [InlineData("CSIP113", Error, "//m:fileGrp[@USE='Schemas']", null)]
    [InlineData("CSIP64", Error, "//m:fileGrp/@USE", "Representations/absent")]
    [InlineData("CSIP65", Error, "//m:fileGrp/@ID", null)]
    [InlineData("CSIP67", Error, "//m:file/@ID", "same")]
    [InlineData("CSIP72", Error, "//m:file/@CHECKSUMTYPE", "SHA256")]
    [InlineData("CSIP73", Warning, "//m:file/@OWNERID", "")]
    [InlineData("CSIP74", Warning, "//m:file/@ADMID", "nothing")]
    [InlineData("CSIP75", Warning, "//m:file/@DMDID", "rights")]
    [InlineData("CSIP79", Error, "//m:FLocat/@xlink:href", "absent.txt")]
    [InlineData("CSIP79", Error, "//m:FLocat/@xlink:href", "../outside.txt")]
    [InlineData("CSIP82", Error, "//m:structMap/@LABEL", "Other")]
    [InlineData("CSIP83", Error, "//m:structMap/@ID", null)]
    [InlineData("CSIP84", Error, "//m:structMap/m:div", Twice)]
    [InlineData("CSIP85", Error, "//m:structMap/m:div/@ID", null)]
    [InlineData("CSIP89", Error, "//m:div[@LABEL='Metadata']/@ID", null)]
    [InlineData("CSIP92", Warning, "//m:div/@DMDID", null)]
    [InlineData("CSIP94", Error, "//m:div[@LABEL='Documentation']/@ID", null)]
    [InlineData("CSIP95", Error, "//m:div/@LABEL[.='Documentation']", "Docs")]
    [InlineData("CSIP98", Error, "//m:div[@LABEL='Schemas']/@ID", null)]
    [InlineData("CSIP99", Error, "//m:div/@LABEL[.='Schemas']", "schemas")]
    [InlineData("CSIP101", Error, Content, Twice)]
    [InlineData("CSIP102", Error, Content + "/@ID", null)]
    [InlineData("CSIP103", Error, Content + "/@LABEL", "representations")]
    [InlineData("CSIP105", Warning, Representation, null)]
    [InlineData("CSIP106", Error, Representation + "/@ID", null)]
    [InlineData("CSIP107", Error, Representation + "/@LABEL", "rep1")]
    [InlineData("CSIP108", Error, Representation + "/*/@xlink:title", "nothing")]
    [InlineData("CSIP109", Error, Representation + "/*", null)]
    [InlineData("CSIP110", Error, Representation + "/*/@xlink:href", "metadata/descriptive/dc.xml")]
    [InlineData("CSIP111", Error, Representation + "/*/@xlink:type", null)]
    [InlineData("CSIP112", Error, Representation + "/*/@LOCTYPE", "URN")]
    [InlineData("SIP9", Error, Archivist, Twice)]
    [InlineData("SIP10", Error, Archivist + "/@ROLE", null)]
    [InlineData("SIP11", Error, Archivist + "/@TYPE", "OTHER")]
    [InlineData("SIP12", Error, Archivist + "/m:name", "")]
    [InlineData("SIP13", Error, Archivist + "/m:note", Twice)]
    [InlineData("SIP14", Error, Archivist + "/m:note/@*", null)]
    [InlineData("SIP15", Error, Submitter + "|" + Contact, null)]
    [InlineData("SIP16", Error, Submitter + "/@ROLE|" + Contact, null)]
    [InlineData("SIP17", Error, Submitter + "/@TYPE", null)]
    [InlineData("SIP18", Error, Submitter + "/m:name", null)]
    [InlineData("SIP19", Error, Submitter + "/m:note", Twice)]
    [InlineData("SIP20", Error, Submitter + "/m:note/@*", "SOFTWARE VERSION")]
    [InlineData("SIP21", Info, Contact, null)]
    [InlineData("SIP22", Error, Contact + "/@ROLE", null)]
    [InlineData("SIP23", Error, Contact + "/@TYPE", null)]
    [InlineData("SIP24", Error, Contact + "/m:name", "")]
    [InlineData("SIP25", Warning, Contact + "/m:note", "")]
    [InlineData("SIP26", Error, Preserver, Twice)]
    [InlineData("SIP27", Error, Preserver + "/@ROLE", null)]
    [InlineData("SIP28", Error, Preserver + "/@TYPE", "INDIVIDUAL")]
    [InlineData("SIP29", Error, Preserver + "/m:name", null)]
    [InlineData("SIP30", Error, Preserver + "/m:note", Twice)]
    [InlineData("SIP31", Error, Preserver + "/m:note/@*", null)]
    [InlineData("SIP35", Warning, "//@sip:FORMATREGISTRYKEY", "")]
    [InlineData("CSIPSTR2", Warning, "/*/@OBJID", "another")]
    public void A_broken_requirement_is_reported_under_its_id(string code, FindingLevel level, string path, string? value) =>
        Assert.Contains((code, level), Codes(Check(Edited(path, value))));

    [Theory]
    [InlineData("CSIPSTR4", Error, "METS.xml", null)]
    [InlineData("CSIPSTR4", Error, "METS.xml", "<mets>")]
    [InlineData("CSIPSTR9", Warning, "representations", null)]
    [InlineData("CSIPSTR10", Warning, "representations/stray.txt", "stray")]
    [InlineData("CSIPSTR11", Warning, "representations/rep1/data", null)]
    [InlineData("CSIPSTR12", Warning, "representations/rep1/METS.xml", null)]
    [InlineData("CSIPSTR13", Warning, "representations/rep1/metadata", null)]
    [InlineData("CSIPSTR15", Warning, "schemas", null)]
    [InlineData("CSIPSTR16", Warning, "documentation", null)]
    public void A_fault_in_the_folders_is_reported_under_its_id(string code, FindingLevel level, string path, string? text) =>
        Assert.Contains((code, level), Codes(Check(text is null ? Complete.Without(path) : Complete.With(path, text))));

    [Theory]
    [InlineData("CSIPSTR6", "digiprovMD", "metadata/descriptive/dc.xml")]
    [InlineData("CSIPSTR7", "dmdSec", "metadata/preservation/premis.xml")]
    public void Metadata_in_the_wrong_folder_gets_a_warning(string code, string section, string href) =>
        Assert.Contains((code, Warning), Codes(Check(Edited($"//m:{section}/*/@xlink:href", href))));

    [Fact]
    public void Two_packages_in_one_archive_break_CSIPSTR1()
    {
        var both = new FileTree("two", ((string[])["a", "b"]).SelectMany(name => Complete.Files.Select(file => file.At(PackagePath.Parse(name) / file.Path))));

        Assert.Contains(("CSIPSTR1", Error), Codes(Check(both)));
    }

    [Theory]
    [InlineData("CSIP86", "//m:structMap/m:div/@LABEL", "other", Error, null, null)]
    [InlineData("CSIP96", "//m:div[@LABEL='Documentation']/m:fptr", null, Error, Error, Warning)]
    [InlineData("CSIP2", "/*/@TYPE", "Email", Error, Error, null)]
    [InlineData("CSIP4", "/*/@csip:CONTENTINFORMATIONTYPE", "citserms_v2_1", Error, null, null)]
    [InlineData("CSIP68", "//m:file/@MIMETYPE", "application/agreed", Error, Error, Warning)]
    [InlineData("SIP12", Archivist + "/m:name", "", Info, Info, Error)]
    public void The_versions_differ(string code, string path, string? value, FindingLevel? in204, FindingLevel? in210, FindingLevel? in220)
    {
        FindingLevel? LevelIn(string version) => Check(Edited(path, value), version).Find(finding => finding.Code == code)?.Level;

        Assert.Equal((in204, in210, in220), (LevelIn("2.0.4"), LevelIn("2.1.0"), LevelIn("2.2.0")));
    }

    [Fact]
    public void Checking_goes_on_after_a_schema_error_and_gives_lines()
    {
        var findings = Check(Edited("//m:metsHdr/@CREATEDATE|//m:structMap/@TYPE", "soon"), schemas: Exchanged.Official);

        Assert.Equal(["mets-schema", "CSIP7", "CSIP81"], findings.Select(finding => finding.Code));
        Assert.All(findings, finding => Assert.True(finding.Line > 1));
    }

    [Theory]
    [InlineData("representations/rep1/data/a.txt", "text of b.txt", "CSIP71")]
    [InlineData("representations/rep1/data/a.txt", null, "CSIP79")]
    [InlineData("representations/rep1/data/added.txt", "new", "CSIP58")]
    public void Broken_integrity_is_an_error_in_ingest_too(string path, string? text, string code)
    {
        var findings = Check(text is null ? Complete.Without(path) : Complete.With(path, text), purpose: CheckPurpose.Ingest);

        Assert.Equal([(code, path)], findings.Where(finding => finding.Level == Error).Select(finding => (finding.Code, finding.Path)));
    }

    [Fact]
    public void Ingest_takes_a_reference_that_was_written_for_Windows()
    {
        var tree = Edited("//m:dmdSec/*/@xlink:href", @"Metadata\descriptive\DC.xml");

        Assert.Contains(("CSIP24", Error), Codes(Check(tree)));
        Assert.Equal(Verdict.ValidWithWarnings, Check(tree, purpose: CheckPurpose.Ingest).Verdict());
    }

    private static List<(string, FindingLevel)> Codes(List<Finding> findings) => findings.ConvertAll(finding => (finding.Code, finding.Level));

    private static List<Finding> Check(FileTree tree, string? version = null, SchemaLibrary? schemas = null, CheckPurpose purpose = CheckPurpose.Validation) =>
        new EarkFormat().Findings(tree, new CheckContext(schemas ?? SchemaLibrary.None) { SpecVersion = version, Purpose = purpose });

    private static FileTree Edited(string path, string? value)
    {
        var names = new System.Xml.XmlNamespaceManager(new System.Xml.NameTable());
        foreach (var (prefix, name) in new[] { ("m", EarkTerms.Mets), ("csip", EarkTerms.Csip), ("sip", EarkTerms.Sip), ("xlink", EarkTerms.XLink) })
            names.AddNamespace(prefix, name);
        var mets = XDocument.Parse(Complete.Text("METS.xml"));
        var nodes = ((IEnumerable<object>)mets.XPathEvaluate(path, names)).ToList();
        Assert.NotEmpty(nodes);
        foreach (var attribute in nodes.OfType<XAttribute>())
            attribute.Parent!.SetAttributeValue(attribute.Name, value);
        foreach (var element in nodes.OfType<XElement>())
            element.ReplaceWith(value switch
            {
                null => [],
                Twice => [new XElement(element), new XElement(element)],
                _ =>
                new[] { new XElement(element.Name, element.Attributes(), value) }
            });
        return Complete.With("METS.xml", mets.ToString());
    }

    private static FileTree MakeComplete()
    {
        static XElement Note(bool typed) => new(Mets + "note", typed ? new XAttribute(Csip + "NOTETYPE", "IDENTIFICATIONCODE") : null, "123");
        static XElement Agent(string role, string type, string name) =>
            new(Mets + "agent", new XAttribute("ROLE", role), new XAttribute("TYPE", type), new XElement(Mets + "name", name), Note(typed: type == "ORGANIZATION"));
        var tree = new EarkWriter(SchemaLibrary.None).Write(Exchanged.Draft("a.txt"), EarkPackageType.Sip).Tree;
        var mets = XElement.Parse(tree.Text("METS.xml"));
        XElement First(string name) => mets.Descendants(Mets + name).First();
        XElement Division(string label) => mets.Descendants(Mets + "div").First(div => (string?)div.Attribute("LABEL") == label);

        mets.SetAttributeValue("TYPE", "OTHER");
        mets.SetAttributeValue(Csip + "OTHERTYPE", "Minutes");
        foreach (var agent in mets.Descendants(Mets + "agent").Skip(1))
            agent.Add(Note(typed: true));
        First("altRecordID").AddBeforeSelf(
            Agent("CREATOR", "INDIVIDUAL", "Desk"), Agent("PRESERVATION", "ORGANIZATION", "Depot"),
            ((string[])["PREVIOUSSUBMISSIONAGREEMENT", "PREVIOUSREFERENCECODE"])
                .Select(type => new XElement(Mets + "altRecordID", new XAttribute("TYPE", type), "old")));
        First("amdSec").AddFirst(new XElement(Mets + "rightsMD", new XAttribute("ID", "rights"), new XAttribute("STATUS", "CURRENT"), First("digiprovMD").Elements()));
        First("rightsMD").Elements().Attributes("ID").Remove();
        Division("Metadata").Attribute("ADMID")!.Value += " rights";
        Division("Schemas").AddAfterSelf(new XElement(Mets + "div", new XAttribute("ID", "content"), new XAttribute("LABEL", "Representations")));
        First("file").Add(
            new XAttribute("OWNERID", "7"), new XAttribute("ADMID", "rights"), new XAttribute("DMDID", First("dmdSec").Attribute("ID")!.Value),
            ((string[])["FILEFORMATNAME", "FILEFORMATVERSION", "FORMATREGISTRY", "FORMATREGISTRYKEY"]).Select(name => new XAttribute(Sip + name, "1")));
        return tree.With("METS.xml", mets.ToString());
    }
}
