using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Xml.Linq;
using System.Xml.Schema;

namespace Dias.Asta;

/// <summary>Writes <c>tableN.xml</c> (4.D) straight from UTF-8, and its schema.</summary>
internal sealed class TableXmlWriter
{
    /// <summary>Markup, and the first bytes of U+007F to U+009F, which 5.D.2 wants as references.</summary>
    private static readonly SearchValues<byte> Special = SearchValues.Create((byte)'<', (byte)'>', (byte)'&', 0x7F, 0xC2);

    private readonly byte[] _digits = new byte[20];
    private readonly ByteWriter _out;
    private readonly (Literal Open, Literal Close, Literal Nil, bool MayHoldMarkup)[] _columns;

    /// <param name="stream">Stays open.</param>
    /// <param name="folder">The table's folder.</param>
    /// <param name="types">Of all columns. If there is one more than a row has values, it gets the row's number.</param>
    public TableXmlWriter(Stream stream, string folder, IEnumerable<DataType> types)
    {
        _out = new ByteWriter(stream);
        _columns = [.. types.Select((type, index) =>
            (new Literal($"    <c{index + 1}>"), new Literal($"</c{index + 1}>\n"),
                new Literal($"    <c{index + 1} xsi:nil=\"true\" />\n"), type == DataType.Text))];
        var name = AipLayout.TableNamespace(folder);
        _out.Write("\uFEFF<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"u8);
        _out.Write(Utf8($"<table xmlns=\"{name}\" xmlns:xsi=\"{XmlSchema.InstanceNamespace}\" xsi:schemaLocation=\"{name} {folder}.xsd\">\n"));
    }

    public long Rows { get; private set; }

    public static XElement Schema(AipTable table)
    {
        XNamespace xs = XmlSchema.Namespace;
        XElement Element(string name, params object[] content) => new(xs + "element", new XAttribute("name", name), content);
        XElement Sequence(params object[] content) => new(xs + "complexType", new XElement(xs + "sequence", content));
        var row = Sequence(table.Columns.Select((column, index) => Element($"c{index + 1}",
            new XAttribute("type", "xs:" + column.Type switch { DataType.Text => "string", DataType.Timestamp => "dateTime", var type => type.ToText() }),
            new XAttribute("nillable", column.Nullable))));
        row.SetAttributeValue("name", "rowType");
        return new XElement(xs + "schema",
            new XAttribute(XNamespace.Xmlns + "xs", xs),
            new XAttribute("xmlns", AipLayout.TableNamespace(table.Folder)),
            new XAttribute("targetNamespace", AipLayout.TableNamespace(table.Folder)),
            new XAttribute("elementFormDefault", "qualified"),
            Element("table",
                Sequence(Element("row", new XAttribute("type", "rowType"), new XAttribute("minOccurs", 0), new XAttribute("maxOccurs", "unbounded")))),
            row);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(TextRow row)
    {
        Rows++;
        _out.Write("  <row>\n"u8);
        for (var i = 0; i < row.Count; i++)
            Write(i, row[i]);
        if (row.Count < _columns.Length && Rows.TryFormat(_digits, out var length, default, CultureInfo.InvariantCulture))
            Write(row.Count, _digits.AsSpan(0, length));
        _out.Write("  </row>\n"u8);
    }

    public void Finish()
    {
        _out.Write("</table>\n"u8);
        _out.Flush();
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write(int index, ReadOnlySpan<byte> value)
    {
        ref readonly var column = ref _columns[index];
        if (value.IsEmpty)
        {
            _out.Write(column.Nil);
            return;
        }
        _out.Write(column.Open);
        _out.Write(column.MayHoldMarkup ? WriteUpToLastSpecial(value) : value);
        _out.Write(column.Close);
    }

    /// <returns>The rest, which needs no escaping.</returns>
    private ReadOnlySpan<byte> WriteUpToLastSpecial(ReadOnlySpan<byte> value)
    {
        while (value.IndexOfAny(Special) is >= 0 and var at)
        {
            _out.Write(value[..at]);
            Rune.DecodeFromUtf8(value[at..], out var rune, out var length);
            _out.Write(rune.Value switch
            {
                '<' => "&lt;"u8,
                '>' => "&gt;"u8,
                '&' => "&amp;"u8,
                <= 0x9F => Utf8($"&#x{rune.Value:X};"),
                _ => value.Slice(at, length),
            });
            value = value[(at + length)..];
        }
        return value;
    }
}
