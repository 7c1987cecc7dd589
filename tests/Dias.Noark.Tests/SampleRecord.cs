using System.Text;

namespace Dias.Noark.Tests;

/// <summary>One file with one type of record, described in short. Every control of declared rules is asked for.</summary>
/// <param name="Fields">Its field definitions.</param>
internal sealed record SampleRecord(params string[] Fields)
{
    public const string Delimited =
        "<delimFileFormat><recordSeparator>LF</recordSeparator><fieldSeparatingChar>;</fieldSeparatingChar></delimFileFormat>";

    public const string Lines = "<fixedFileFormat><recordSeparator>LF</recordSeparator></fixedFileFormat>";
    public const string Unseparated = "<fixedFileFormat/>";

    private static readonly string[] Processes =
        ["Control_DataFormat", "Control_NotNull", "Control_Key", "Control_ForeignKey", "Analyse_FindMinMaxValue"];

    public string Format { get; init; } = Lines;

    public string Charset { get; init; } = "ISO-8859-1";

    public string PackType { get; init; } = "COMP-3";

    /// <summary>What the record definition holds before its fields.</summary>
    public string Before { get; init; } = "";

    public static string Field(string name, string type, int length, int? start = null, string rules = "") =>
        $"<fieldDefinition name='{name}' typeReference='{type}'>{(start is null ? "" : $"<startPos>{start}</startPos>")}"
        + $"<fixedLength>{length}</fixedLength>{rules}</fieldDefinition>";

    public static string References(params string[] names) =>
        $"<fieldDefinitionReferences>{string.Concat(names.Select(name => $"<fieldDefinitionReference name='{name}'/>"))}</fieldDefinitionReferences>";

    public Outcome Test(string text) => Test(Encoding.Latin1.GetBytes(text));

    public Outcome Test(byte[] bytes)
    {
        var sample = new Sample();
        sample.Files["data.dat"] = bytes;
        sample["addml.xml"] = $"""
            <addml xmlns="http://www.arkivverket.no/standarder/addml"><dataset><flatFiles>
            <flatFile name="data.dat" definitionReference="d"/>
            <flatFileDefinitions><flatFileDefinition name="d" typeReference="t"><recordDefinitions><recordDefinition name="r">
            {Before}<fieldDefinitions>{string.Concat(Fields)}</fieldDefinitions>
            </recordDefinition></recordDefinitions></flatFileDefinition></flatFileDefinitions>
            <structureTypes><flatFileTypes><flatFileType name="t"><charset>{Charset}</charset>{Format}</flatFileType></flatFileTypes><fieldTypes>
            <fieldType name="text"><dataType>string</dataType></fieldType>
            <fieldType name="int"><dataType>integer</dataType></fieldType>
            <fieldType name="packed"><dataType>integer</dataType><packType>{PackType}</packType></fieldType>
            <fieldType name="day"><dataType>date</dataType><fieldFormat>yyyyMMdd</fieldFormat><packType>{PackType}</packType></fieldType>
            </fieldTypes></structureTypes>
            <processes>{string.Concat(Processes.Select(name => $"<process name='{name}'/>"))}</processes>
            </flatFiles></dataset></addml>
            """;
        return Outcome.Of(new AddmlContent(), sample.Tree());
    }
}
