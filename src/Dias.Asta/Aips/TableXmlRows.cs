using System.Xml;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>The rows of a <c>tableN.xml</c>, with values as they are written. A table with another number of rows than its index says is refused.</summary>
internal sealed class TableXmlRows(PackageFile file, AipTable table) : IRowSource
{
    private readonly PlainTableScanner _scanner = new(file.OpenRead(), table.Columns.Count);
    private readonly TextRow _row = new();
    private XmlReader? _parser;
    private long _count;

    /// <exception cref="BadPackageException">The file is cut off, malformed or not the table that the index describes.</exception>
    public TextRow? Next()
    {
        try
        {
            if (Read())
            {
                _count++;
                return _row;
            }
        }
        catch (XmlException e)
        {
            throw new BadPackageException(SafeXml.Explain(e, file.Path.Value), e);
        }
        return _count == table.Rows ? null : throw Invalid($"{table.Name} has {_count} rows, and the table index says {table.Rows}.");
    }

    public void Dispose()
    {
        _scanner.Dispose();
        _parser?.Dispose();
    }

    private bool Read()
    {
        if (_parser is not null)
            return Parse(_parser);
        if (_scanner.Next(_row) is not PlainTableScanner.Outcome.GaveUp and var outcome)
            return outcome == PlainTableScanner.Outcome.Row;
        // The parser starts over, so that it alone judges the document.
        _parser = SafeXml.Read(file.OpenRead());
        if (_parser.MoveToContent() != XmlNodeType.Element || _parser.LocalName != "table")
            throw Invalid("The document is not a table.");
        for (var skipped = 0L; skipped < _count; skipped++)
            Parse(_parser);
        return Parse(_parser);
    }

    private bool Parse(XmlReader xml)
    {
        while (xml.Read() && !(xml.NodeType == XmlNodeType.Element && xml.Depth == 1))
        {
        }
        if (xml.EOF)
            return false;
        if (xml.LocalName != "row")
            throw Invalid($"The table holds the element {xml.LocalName}.");
        _row.Clear();
        if (!xml.IsEmptyElement && xml.Read())
        {
            while (xml.MoveToContent() != XmlNodeType.EndElement)
                ParseValue(xml);
        }
        FillTo(table.Columns.Count);
        return true;
    }

    private void ParseValue(XmlReader xml)
    {
        if (SipLayout.NumberIn(xml.LocalName, "c") is not { } number || number <= _row.Count || number > table.Columns.Count)
            throw Invalid(
                $"A row holds {(xml.LocalName.Length == 0 ? "loose text" : xml.LocalName)} where column {_row.Count + 1} of {table.Columns.Count} is due.");
        FillTo((int)number - 1);
        _row.Add(xml.ReadElementContentAsString());
    }

    /// <summary>Older AIPs leave out the element of a missing value.</summary>
    private void FillTo(int count)
    {
        while (_row.Count < count)
            _row.Commit(0);
    }

    private BadPackageException Invalid(string found) =>
        new(Finding.Error(AipFaults.TableInvalid, file.Path.Value, $"{found} Use an undamaged copy of the AIP."));
}
