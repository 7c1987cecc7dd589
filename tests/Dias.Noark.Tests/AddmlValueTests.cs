using System.Text;

namespace Dias.Noark.Tests;

public class AddmlValueTests
{
    [Theory]
    [InlineData("integer", null, "-12", "1,5")]
    [InlineData("integer", "n.nnn", "1.200", "1e3")]
    [InlineData("integer", "nnE+exp", "4E+5", "4E")]
    [InlineData("float", "n.nnn,nn", "1.200,50", "1,2,3")]
    [InlineData("float", "nn.nn", "0.5", "0,5")]
    [InlineData("float", "n nnn", "1 200", "1 2x0")]
    [InlineData("float", null, "0,5", "NaN")]
    [InlineData("date", "ÅÅÅÅ-MM-DD", "2020-02-29", "2021-02-29")]
    [InlineData("date", "dd.mm.yyyy hh:mm:ss", "31.12.2020 23:59:00", "31.13.2020 23:59:00")]
    [InlineData("date", "yyyy-MM-ddTHH:mm:sszzz", "2020-01-01T10:30:00+01:00", "2020-01-01")]
    [InlineData("date", null, "2020-01-01T10:30:00", "01/02/2020")]
    [InlineData("boolean", null, "true", "kanskje")]
    [InlineData("string", "org", "123 456 785", "123456786")]
    [InlineData("string", "knr", "1234.56.78903", "1234.56.7890")]
    [InlineData("string", "fnr", "41010100044", "00000000000")]
    public void A_type_accepts_its_values_and_no_others(string dataType, string? format, string good, string bad)
    {
        var type = new FieldType(dataType, format);

        Assert.Equal((true, false), (type.Accepts(good), type.Accepts(bad)));
    }

    [Theory]
    [InlineData(";", "\r\n")]
    [InlineData("\t", "\n")]
    [InlineData("||", "|#")]
    public void Any_values_come_back_from_a_file_many_windows_long(string betweenFields, string betweenRecords)
    {
        var random = new Random(9);
        string Value() => new(random.GetItems<char>("aø;\t|#\"\r\n ", random.Next(2000) == 0 ? 200_000 : random.Next(8)));
        static string Written(string value) => value.All(char.IsLetter) ? value : $"\"{value.Replace("\"", "\"\"")}\"";
        var records = Enumerable.Range(0, 20_000).Select(_ => new[] { Value(), Value(), "x" + Value() }).ToList();
        var text = string.Join(betweenRecords, records.Select(record => string.Join(betweenFields, record.Select(Written))));
        var type = new FileType(Encoding.UTF8, betweenRecords, betweenFields, "\"", new Dictionary<char, char>());
        var splitter = new RecordSplitter(new StringReader(text), type.Substitutes);

        List<string> fields = [];
        Assert.All(records, record => Assert.True(splitter.TakeSeparated(type, fields, out _) && record.SequenceEqual(fields)));
        Assert.Equal(text.Length, splitter.Characters);
    }
}
