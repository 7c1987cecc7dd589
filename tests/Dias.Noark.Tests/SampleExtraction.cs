using Dias.Packages;

namespace Dias.Noark.Tests;

/// <summary>
/// A small extraction that is valid Noark 5 version 5.0. The checksums in arkivuttrekk.xml follow the edits until
/// <see cref="Seal"/>. Its own schemas allow anything below the root.
/// </summary>
internal sealed class SampleExtraction : Sample
{
    public const string Structure = "arkivstruktur.xml", About = "arkivuttrekk.xml", Changes = "endringslogg.xml", Running = "loependeJournal.xml", Public = "offentligJournal.xml";
    public const string Document = "dokumenter/søknad 1.pdf", Pdf = "%PDF-1.4\nsøknad\n%%EOF\n";
    public const string Id = "aaaaaaaa-0000-4000-8000-00000000000";
    public const string SeriesId = Id + "2", ClassId = Id + "4", FolderId = Id + "5", EntryId = Id + "6", ObjectId = Id + "8", NobodysId = Id + "f";
    public const string Created = "<opprettetDato>2019-03-01T10:00:00</opprettetDato><opprettetAv>Arkivet</opprettetAv>";
    public const string Closed = Created + "<avsluttetDato>2020-12-31T10:00:00</avsluttetDato><avsluttetAv>Arkivet</avsluttetAv>";

    private const string Namespace = "http://www.arkivverket.no/standarder/noark5/";
    private const string Creator = "<arkivskaper><arkivskaperID>1</arkivskaperID><arkivskaperNavn>Øya kommune</arkivskaperNavn></arkivskaper>";
    private const string Party =
        "<korrespondansepart><korrespondanseparttype>Avsender</korrespondanseparttype><korrespondansepartNavn>Øya vel</korrespondansepartNavn></korrespondansepart>";
    private const string Numbers = "<journalaar>2019</journalaar><journalsekvensnummer>1</journalsekvensnummer><journalpostnummer>1</journalpostnummer>";
    private const string Case = "<saksaar>2019</saksaar><sakssekvensnummer>1</sakssekvensnummer>";

    public SampleExtraction()
    {
        this[Document] = Pdf;
        this[Structure] = $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <arkiv xmlns="{Namespace}arkivstruktur" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
            <systemID>{Id}1</systemID><tittel>Sakarkiv</tittel>{Closed}{Creator}
            <arkivdel><systemID>{SeriesId}</systemID><tittel>Saker</tittel><arkivdelstatus>Avsluttet periode</arkivdelstatus>{Closed}
            {SystemStart}
            <mappe xsi:type="saksmappe"><systemID>{FolderId}</systemID><mappeID>2019/1</mappeID><tittel>Brygge</tittel>{Closed}<!--folder-->
            <registrering xsi:type="journalpost"><systemID>{EntryId}</systemID>
            <opprettetDato>2019-03-04T10:00:00</opprettetDato><opprettetAv>Arkivet</opprettetAv><arkivertDato>2020-12-31T10:00:00</arkivertDato><arkivertAv>Arkivet</arkivertAv>
            <dokumentbeskrivelse><systemID>{Id}7</systemID><dokumenttype>Brev</dokumenttype>
            <dokumentstatus>Dokumentet er ferdigstilt</dokumentstatus><tittel>Brev</tittel>{Created}
            <tilknyttetRegistreringSom>Hoveddokument</tilknyttetRegistreringSom><dokumentnummer>1</dokumentnummer>
            <tilknyttetDato>2019-03-04T10:00:00</tilknyttetDato><tilknyttetAv>Arkivet</tilknyttetAv><!--description-->
            <dokumentobjekt><systemID>{ObjectId}</systemID><versjonsnummer>1</versjonsnummer><variantformat>Arkivformat</variantformat><format>pdf</format>{Created}
            <referanseDokumentfil>{Document}</referanseDokumentfil>
            <sjekksum>{Checksum.Of(Files[Document])}</sjekksum><sjekksumAlgoritme>SHA-256</sjekksumAlgoritme><filstoerrelse>{Files[Document].Length}</filstoerrelse>
            </dokumentobjekt></dokumentbeskrivelse>
            <tittel>Søknad</tittel>{Party}{Numbers}
            <journalposttype>Inngående dokument</journalposttype>
            <journalstatus>Arkivert</journalstatus><journaldato>2019-03-04</journaldato>
            </registrering>
            {Case}<saksdato>2019-03-01</saksdato><administrativEnhet>Plan</administrativEnhet><saksansvarlig>Arkivet</saksansvarlig>
            <saksstatus>Avsluttet</saksstatus>
            </mappe></klasse></klassifikasjonssystem></arkivdel></arkiv>
            """;
        this[Running] = Journal("loependeJournal", "tittel");
        this[Public] = Journal("offentligJournal", "offentligTittel");
        this[Changes] = $"""
            <endringslogg xmlns="{Namespace}endringslogg"><endring>
            <referanseArkivenhet>{FolderId}</referanseArkivenhet><referanseMetadata>saksstatus</referanseMetadata><endretDato>2020-12-31T10:00:00</endretDato>
            <endretAv>Arkivet</endretAv><tidligereVerdi>Under behandling</tidligereVerdi><nyVerdi>Avsluttet</nyVerdi></endring></endringslogg>
            """;
        this[About] = Description();
    }

    /// <summary>A classification system and its class, both left open.</summary>
    public static string SystemStart => $"""
        <klassifikasjonssystem><systemID>{Id}3</systemID><tittel>Emner</tittel>{Created}
        <klasse><systemID>{ClassId}</systemID><klasseID>100</klasseID><tittel>Kaier</tittel>{Created}
        """;

    public void Seal() => this[About] = WithChecksums(this[About]);

    public override FileTree Tree()
    {
        if (Files.TryGetValue(About, out var about) && about.AsSpan().IndexOf("SUM("u8) >= 0)
            Seal();
        return base.Tree();
    }

    public Outcome Test(SchemaLibrary? schemas = null) => Outcome.Of(new Noark5Content(), Tree(), schemas);

    private static string Journal(string root, string title) => $"""
        <{root} xmlns="{Namespace}{root}">
        <journalhode><journalStartDato>2019-01-01</journalStartDato><journalSluttDato>2020-12-31</journalSluttDato>
        <antallJournalposter>1</antallJournalposter>{Creator}</journalhode>
        <journalregistrering><saksmappe>{Case}<{title}>Brygge</{title}></saksmappe>
        <journalpost><systemID>{EntryId}</systemID>{Numbers}<{title}>Søknad</{title}><journaldato>2019-03-04</journaldato>{Party}</journalpost></journalregistrering>
        </{root}>
        """;

    private string Description()
    {
        var info = Property("info", null, Property("type", "Noark 5", Property("version", "5.0")), Property("additionalInfo", null,
            Property("periode", null, Property("inngaaendeSkille", "skarpt"), Property("utgaaendeSkille", "skarpt")),
            Property("inneholderSkjermetInformasjon", "false"), Property("omfatterDokumenterSomErKassert", "false"),
            Property("inneholderDokumenterSomSkalKasseres", "false"), Property("antallDokumentfiler", 1)));
        var counts = Property("info", null, Property("numberOfOccurrences", "mappe", Property("value", 1)), Property("numberOfOccurrences", "registrering", Property("value", 1)));
        return $"""
            <addml xmlns="http://www.arkivverket.no/standarder/addml"><dataset><reference><context><additionalElements>
            <additionalElement name="recordCreators"><additionalElements>
            <additionalElement name="recordCreator"><value>Øya kommune</value></additionalElement></additionalElements></additionalElement>
            <additionalElement name="archive"><value>Sakarkiv</value></additionalElement></additionalElements></context>
            <content><additionalElements><additionalElement name="archivalPeriod"><properties>{Property("startDate", "01.01.2019")}{Property("endDate", "2020-12-31")}</properties>
            </additionalElement></additionalElements></content></reference>
            <dataObjects><dataObject name="Noark 5-arkivuttrekk"><properties>{info}</properties><dataObjects>
            {Part("arkivstruktur", "arkiv", counts)}{Part("endringslogg")}{Part("loependeJournal")}{Part("offentligJournal")}
            </dataObjects></dataObject></dataObjects></dataset></addml>
            """;
    }

    private string Part(string name, string? root = null, string info = "")
    {
        this[name + ".xsd"] = $"""
            <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="{Namespace}{name}" version="5.0">
            <xs:element name="{root ?? name}"><xs:complexType><xs:sequence><xs:any processContents="skip" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>
            </xs:schema>
            """;
        static string File(string path) => Property("file", null, Property("name", path), ChecksumOf(path));
        return $"<dataObject name=\"{name}\"><properties>{File(name + ".xml")}{Property("schema", "main", File(name + ".xsd"))}{info}</properties></dataObject>";
    }
}
