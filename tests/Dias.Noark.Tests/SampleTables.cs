using Dias.Packages;

namespace Dias.Noark.Tests;

/// <summary>A delimited file of roads, and a fixed-width file without line ends that has two types of record about them.</summary>
internal sealed class SampleTables : Sample
{
    public const string About = "addml.xml", Roads = "veier på øya.csv", Works = "ARBEID.DAT";

    public SampleTables()
    {
        this[Roads] = "1;Blåbærveien;K;1,5;31.12.2019;J;NULL\r\n2;\"Øvre; \"\"gamle\"\"\r\nvei\";F;10,25;01.02.2020;N;\r\n";
        this[Works] = "A00120200501B002grusA00220200601";
        this[About] = $"""
            <addml xmlns="http://www.arkivverket.no/standarder/addml" name="Veiregister"><dataset><reference/><flatFiles>
            <flatFile name="veier" definitionReference="veier">
            <properties>{Property("fileName", Roads)}{Property("numberOfOccurrences", 2)}{ChecksumOf(Roads)}</properties></flatFile>
            <flatFile name="arbeid" definitionReference="arbeid"><properties>{Property("fileName", Works)}{ChecksumOf(Works)}</properties></flatFile>
            <flatFileDefinitions>
            <flatFileDefinition name="veier" typeReference="csv"><recordDefinitions><recordDefinition name="vei">
            <keys><key name="pk"><primaryKey/>{Fields("id")}</key></keys><fieldDefinitions>
            <fieldDefinition name="id" typeReference="heltall"/>
            <fieldDefinition name="navn" typeReference="tekst"><minLength>2</minLength><maxLength>20</maxLength><unique/><notNull/></fieldDefinition>
            <fieldDefinition name="eier" typeReference="tekst"><codes><code codeValue="K"/><code codeValue="F"/><code codeValue="P"/></codes></fieldDefinition>
            <fieldDefinition name="km" typeReference="tall"/><fieldDefinition name="dato" typeReference="dato"/>
            <fieldDefinition name="lys" typeReference="janei"/><fieldDefinition name="nummer" typeReference="tekst"/>
            </fieldDefinitions></recordDefinition></recordDefinitions></flatFileDefinition>
            <flatFileDefinition name="arbeid" typeReference="fast"><recordDefinitionFieldIdentifier>type</recordDefinitionFieldIdentifier><recordDefinitions>
            <recordDefinition name="asfalt"><recordDefinitionFieldValue>A</recordDefinitionFieldValue><fixedLength>12</fixedLength>
            <keys><key name="fk"><foreignKey><flatFileDefinitionReference name="veier"/><relationType>n:1</relationType></foreignKey>{Fields("vei")}</key></keys>
            <fieldDefinitions>{Fixed("type", "tekst", 1, 1)}{Fixed("vei", "heltall", 2, 4)}{Fixed("dag", "dag", 5, 12)}</fieldDefinitions></recordDefinition>
            <recordDefinition name="annet"><recordDefinitionFieldValue>B</recordDefinitionFieldValue>
            <fieldDefinitions>{Fixed("type", "tekst", 1, 1)}{Fixed("nr", "heltall", 2, 4)}{Fixed("hva", "tekst", 5, 8)}</fieldDefinitions></recordDefinition>
            </recordDefinitions></flatFileDefinition></flatFileDefinitions>
            <structureTypes><flatFileTypes>
            <flatFileType name="csv"><charset>UTF-8</charset><delimFileFormat><recordSeparator>CRLF</recordSeparator>
            <fieldSeparatingChar>;</fieldSeparatingChar><quotingChar>"</quotingChar></delimFileFormat></flatFileType>
            <flatFileType name="fast"><charset>ISO_8859_1</charset><fixedFileFormat/></flatFileType></flatFileTypes><fieldTypes>
            <fieldType name="tekst"><dataType>string</dataType><nullValues><nullValue>NULL</nullValue></nullValues></fieldType>
            <fieldType name="heltall"><dataType>integer</dataType></fieldType>
            {Type("tall", "float", "nn,nn")}{Type("dato", "date", "dd.mm.yyyy")}{Type("dag", "date", "YYYYMMDD")}{Type("janei", "boolean", "J/N")}
            </fieldTypes></structureTypes>
            <!--processes--></flatFiles></dataset></addml>
            """;
    }

    /// <summary>Asks for a process on all files, or on one field of the roads.</summary>
    public void Ask(string process, string? field = null)
    {
        var processes = $"<processes><process name=\"{process}\"/></processes>";
        Edit(About, "<!--processes-->", field is null ? processes : $"""
            <flatFileProcesses flatFileReference="veier"><recordProcesses definitionReference="vei">
            <fieldProcesses definitionReference="{field}">{processes}</fieldProcesses></recordProcesses></flatFileProcesses>
            """);
    }

    public override FileTree Tree()
    {
        this[About] = WithChecksums(this[About]);
        return base.Tree();
    }

    public Outcome Test(SchemaLibrary? schemas = null) => Outcome.Of(new AddmlContent(), Tree(), schemas);

    private static string Fields(string name) => $"<fieldDefinitionReferences><fieldDefinitionReference name=\"{name}\"/></fieldDefinitionReferences>";

    private static string Fixed(string name, string type, int start, int end) =>
        $"<fieldDefinition name=\"{name}\" typeReference=\"{type}\"><startPos>{start}</startPos><endPos>{end}</endPos></fieldDefinition>";

    private static string Type(string name, string type, string format) => $"<fieldType name=\"{name}\"><dataType>{type}</dataType><fieldFormat>{format}</fieldFormat></fieldType>";
}
