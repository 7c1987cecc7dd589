using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Asta.Tests;

/// <summary>A folder in which a test makes a study and takes it through the conversions.</summary>
internal sealed class Study : IDisposable
{
    private static readonly Lazy<SchemaLibrary> Library = new(() => new SchemaLibrary(Needs.Shared("schemas")));

    public static CheckContext WithSchemas => new(Library.Value);

    /// <summary>The index files and documents of the corpus's clean SIP.</summary>
    public static SipSupplements Supplements => new()
    {
        ArchiveIndex = Corpus("sip/FD.18999/Indices/archiveIndex.xml"),
        ContextDocumentationIndex = Corpus("sip/FD.18999/Indices/contextDocumentationIndex.xml"),
        Documents = [.. Directory.GetDirectories(Corpus("sip/FD.18999/ContextDocumentation/docCollection1"))
            .Select(folder => new DocumentFiles(long.Parse(Path.GetFileName(folder)), [.. Directory.GetFiles(folder).Order()]))],
    };

    public TempFolder Temp { get; } = new();

    public static string Corpus(string path) => Needs.Shared($"corpus/asta/{path}");

    public static ConversionResult Made(ConversionResult result)
    {
        Assert.True(result.Succeeded, string.Join('\n', result.Findings));
        return result;
    }

    public static XElement Xml(string folder, string path) => XElement.Load(Path.Join(folder, path));

    /// <summary>The values of one column of an AIP's table, read by a parser that is not ours.</summary>
    public static string[] Column(string aip, int table, int column) =>
        [.. Xml(aip, $"Tables/table{table}/table{table}.xml").Elements().Select(row => row.Elements().ElementAt(column - 1).Value)];

    public static string DipFile(ConversionResult dip, string ending, int table = 0) =>
        Path.Join(dip.Path, "Data", dip.Tables[table].Folder, dip.Tables[table].Folder + ending);

    public static void AssertPassesTheSchemas(string aip)
    {
        foreach (var index in Directory.GetFiles(Path.Join(aip, "Indices")))
            Xmllint.AssertValid($"denmark/{Path.GetFileNameWithoutExtension(index)}.xsd", [index]);
    }

    /// <summary>A SIP with the corpus's indices and documents, and the given tables.</summary>
    public string Sip(params TableText[] tables)
    {
        var sip = Temp.Copy(Corpus("cases/base/FD.20000"));
        foreach (var (index, table) in tables.Index())
        {
            Temp.Write($"FD.20000/Data/table{index + 1}/table{index + 1}.txt", table.Metadata());
            Temp.Write($"FD.20000/Data/table{index + 1}/table{index + 1}.csv", table.Data());
        }
        return sip;
    }

    /// <summary>Replaces text in a file of the folder, and fails if it is not there.</summary>
    public void Edit(string path, string old, string replacement)
    {
        var text = File.ReadAllText(Temp[path]);
        Assert.Contains(old, text);
        File.WriteAllText(Temp[path], text.Replace(old, replacement));
    }

    public ConversionResult ToSip(params DataSetRequest[] sets) =>
        Made(Hybris.Create(new SipRequest { Number = 18999, OutputFolder = Temp.Path, DataSets = sets, Supplements = Supplements }, WithSchemas));

    public string ToAip(string sip) => Made(Athena.Convert(new AipRequest(sip, Temp.Path), WithSchemas)).Path!;

    public ConversionResult ToDip(string aip, DipFormat format) => Made(Styx.Convert(new DipRequest(aip, format, Temp[$"{format}"])));

    public void Dispose() => Temp.Dispose();
}

/// <summary>A table of a SIP in short. A bar stands for a line end.</summary>
/// <param name="Variables">The lines under VARIABEL.</param>
/// <param name="Rows">The data, without the header.</param>
internal sealed record TableText(string Variables, string Rows)
{
    public string Name { get; init; } = "Tab";

    public string Key { get; init; } = "";

    public string References { get; init; } = "";

    public string Lists { get; init; } = "";

    public string UserCodes { get; init; } = "";

    private IEnumerable<string> Names => Variables.Split('|').Select(line => line.Split(' ')[0]);

    public string Data() => $"{string.Join(';', Names)}|{Rows}{(Rows.Length > 0 ? "|" : "")}".Replace("|", "\r\n");

    public string Metadata()
    {
        string[] sections = ["SPSS", Name, "A table", Key, References, Variables,
            string.Join('|', Names.Select(name => $"{name} 'About {name}'")), Lists, UserCodes];
        return string.Concat(MetadataSections.Tags.Zip(sections, (tag, lines) => $"{tag}|{lines}||")).Replace("|", "\r\n");
    }
}
