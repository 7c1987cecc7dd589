using System.Globalization;
using System.Text;
using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Asta.Tests;

/// <summary>The readers and writers that were made for speed, held to the plain ways of doing the same.</summary>
public sealed class RowTests
{
    private static readonly string[] Pieces = ["a", "blå", ";", "\"", "<", "&", ">", "]]>", "'", "😀", "\uFFFD", "©", "x y", new('z', 3000)];

    [Fact]
    public void Any_texts_survive_a_data_file_and_a_table_also_across_buffers()
    {
        var random = new Random(6);
        var rows = Enumerable.Range(0, 1500)
            .Select(_ => Enumerable.Range(0, 3).Select(_ => string.Concat(random.GetItems(Pieces, random.Next(4)))).ToArray()).ToList();
        var table = new StudyTable("t", [.. "abc".Select(name => new StudyVariable($"{name}", Notation.Of(DataType.Text)))]);
        using MemoryStream csv = new(), xml = new();
        var (csvWriter, xmlWriter) = (new DataFileWriter(csv, ["a", "b", "c"]),
            new TableXmlWriter(xml, "table1", table.Variables.Select(variable => variable.Type)));
        for (var source = new ListedRows(rows); source.Next() is { } row; csvWriter.EndRow(row))
        {
            xmlWriter.Write(row);
            for (var i = 0; i < row.Count; i++)
                csvWriter.Text(row[i]);
        }
        csvWriter.Flush();
        xmlWriter.Finish();

        Assert.Equal(rows, All(new RowsAhead(() => new DataFileRows(FileOf(csv.ToArray()), table), default)));
        Assert.Equal(rows, All(Table(xml.ToArray(), rows.Count)));
        Assert.Equal(rows, Parsed(xml.ToArray()));
    }

    [Fact]
    public void A_mutated_table_reads_as_an_XML_parser_reads_it_or_is_refused()
    {
        var original = Encoding.UTF8.GetBytes("""
            <table xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><row><c1>å &amp; b</c1><c2 xsi:nil="true"/><c3>12</c3></row>
            <row> <c1/><c2 xsi:nil="true"></c2><c3>x</c3></row>
            <row><c1>The scanner needs sixteen bytes after a value</c1><c2/><c3/></row></table>
            """);
        string[] insertions = ["\r", "\r\n", "&#65;", "&x;", "<!-- -->", "<![CDATA[<]]>", "]]>", "\u0001", "\uFFFF", " ", "<", "</row>", "<?a?>"];
        var read = 0;
        foreach (var (at, insertion) in Enumerable.Range(0, original.Length + 1).SelectMany(at => insertions.Select(insertion => (at, insertion))))
        {
            byte[] mutated = [.. original[..at], .. Encoding.UTF8.GetBytes(insertion), .. original[at..]];
            try
            {
                var ours = All(Table(mutated, 3));
                Assert.Equal(Parsed(mutated), ours);
                read++;
            }
            catch (BadPackageException)
            {
                // Refusing is right for most of them. Reading what the parser refuses would have thrown another exception above.
            }
        }
        Assert.True(read > 100);
    }

    [Fact]
    public void Any_double_gets_the_fewest_plain_digits_that_give_it_back()
    {
        var random = new Random(6);
        var numbers = Enumerable.Range(0, 5000).SelectMany(_ => new[]
        {
            BitConverter.Int64BitsToDouble(random.NextInt64()), -random.NextDouble(),
                Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(13)), random.Next(6)),
        });
        foreach (var number in numbers.Where(number => double.IsFinite(number) && number != 0))
        {
            var row = new TextRow();
            Numbers.Add(row, number);
            Assert.Equal(Numbers.ToText(number), row.Text(0));
            Assert.Equal(row.Text(0), Spelling.Canonical(DataType.Decimal, row.Text(0)));
            Assert.Equal((number, number), (double.Parse(row.Text(0), CultureInfo.InvariantCulture), Numbers.ToDouble(row[0])));
        }
    }

    private static PackageFile FileOf(byte[] bytes) => PackageFile.FromBytes(PackagePath.Parse("file"), bytes, default);

    private static TableXmlRows Table(byte[] xml, int rows) =>
        new(FileOf(xml), new AipTable("t", "table1", "", [.. Enumerable.Repeat(new AipColumn("c", "", "", true, ""), 3)], rows));

    private static List<string[]> Parsed(byte[] xml) =>
        [.. XElement.Load(new MemoryStream(xml), LoadOptions.PreserveWhitespace).Elements().Select(row => row.Elements().Select(value => value.Value).ToArray())];

    private static List<string[]> All(IRowSource source)
    {
        using (source)
        {
            var rows = new List<string[]>();
            while (source.Next() is { } row)
                rows.Add([.. Enumerable.Range(0, row.Count).Select(row.Text)]);
            return rows;
        }
    }
}
