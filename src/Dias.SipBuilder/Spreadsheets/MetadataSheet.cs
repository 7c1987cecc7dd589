using CsvHelper;
using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>
/// The fields of many nodes as a spreadsheet, with a row for each node and a column for each field. The first of the
/// columns <c>id</c>, <c>source</c> and <c>title</c> that the sheet has says which node a row is for.
/// A column that names no field is refused, lest a misspelt heading lose its values, unless its heading starts with <c>#</c>.
/// </summary>
public static class MetadataSheet
{
    private const string Source = "source", Remarks = "#";
    private const int MostFaultsShown = 10;

    private static readonly string[] Keys = ["id", Source, "title"];

    /// <summary>Writes what the nodes hold now, to be filled in and applied again.</summary>
    public static void Write(SipProject project, string path) => Durable.Write(path, stream =>
    {
        var fields = project.Nodes.SelectMany(project.FieldsOf).Where(field => !field.IsHidden).Select(field => field.Name).Distinct()
            .Except(["id", "title", "level", "parentid"]).ToList();
        using var sheet = new SheetWriter(stream, byteOrderMark: true);
        sheet.Row(["id", Source, "title", "level", .. fields]);
        foreach (var node in project.Scheme.Below(null))
            sheet.Row([node.Id, node.Source, node.Title, node.Level, .. fields.Select(node.Fields.GetValueOrDefault)]);
    }, replace: true);

    /// <summary>Sets the fields that have a value in the sheet. An empty cell changes nothing.</summary>
    /// <param name="project">The project to change.</param>
    /// <param name="path">CSV with commas, semicolons or tabs.</param>
    /// <param name="encoding">Needed only for a code page, such as <c>windows-1252</c>.</param>
    /// <exception cref="ProjectException">Some row cannot be used, and then none is. The message names the lines.</exception>
    public static SipProject Apply(SipProject project, string path, string? encoding = null)
    {
        var rows = ReadTable(SavedText.Read(path, encoding), path);
        var header = Array.ConvertAll(rows[0].Cells, ColumnName);
        if (header.Where(name => name is not ("" or Remarks)).CountBy(name => name).FirstOrDefault(column => column.Value > 1).Key is { } twice)
            throw new ProjectException($"{path} has two columns '{twice}'. Keep one.");
        var key = Keys.First(header.Contains);
        var nodes = project.Nodes.SelectMany(node => NamesOf(node, key).Select(name => (name: Composed(name), node))).ToLookup(pair => pair.name, pair => pair.node);
        var (changes, faults, seen) = (new List<FieldChange>(), new List<string>(), new HashSet<string>());
        foreach (var (line, cells) in rows.Skip(1))
        {
            try
            {
                var node = NodeOf(nodes, key, cells.ElementAtOrDefault(Array.IndexOf(header, key)) ?? "");
                changes.AddRange(seen.Add(node.Id)
                    ? ChangesOf(project, node, header, cells, key)
                    : throw new ProjectException($"'{node.Title}' has a row above too. Keep one."));
            }
            catch (ProjectException e)
            {
                faults.Add($"{path}, line {line}: {e.Message}");
            }
        }
        return faults.Count == 0 ? project.SetFields(changes)
            : throw new ProjectException(string.Join('\n', faults.Take(MostFaultsShown)) + (faults.Count > MostFaultsShown
                ? $"\n… and {faults.Count - MostFaultsShown} more." : ""));
    }

    private static SipNode NodeOf(ILookup<string, SipNode> nodes, string key, string name) =>
        (nodes.Contains(Composed(name)) ? nodes[Composed(name)] : nodes[Composed(name.Replace('\\', '/').TrimEnd('/'))]).Take(2).ToList() switch
        {
            [var only] => only,
            [] => throw new ProjectException($"No SIP or node has the {key} '{name}'."),
            _ => throw new ProjectException($"Several SIPs or nodes have the {key} '{name}'. Name it by its id, or by more of its source's path."),
        };

    private static List<FieldChange> ChangesOf(SipProject project, SipNode node, string[] header, string[] cells, string key)
    {
        var changes = new List<FieldChange>();
        foreach (var (index, cell) in cells.Index().Where(cell => cell.Item.Length > 0))
        {
            var column = header.ElementAtOrDefault(index) is { Length: > 0 } named
                ? named
                : throw new ProjectException($"'{cell}' stands in a column without a heading.");
            if (column == key || column is Source or Remarks || (column == "level" && cell == node.Level) || (column == "title" && cell == node.Title.Trim()))
                continue;
            var field = project.FieldsOf(node).FirstOrDefault(field => ColumnName(field.Name) == column || ColumnName(field.Label()) == column)?.Name ?? column;
            MetadataEdits.Apply(project, node, field, cell);
            changes.Add(new FieldChange(node.Id, field, cell));
        }
        return changes;
    }

    /// <summary>A source may be named by any end of its path.</summary>
    private static IEnumerable<string> NamesOf(SipNode node, string key) => key switch
    {
        "id" => [node.Id],
        Source => node.Source is { } path ? SourcePath.Ancestors(path).Select(above => SourcePath.Relative(path, above)).Append(path) : [],
        _ => [node.Title],
    };

    private static string Composed(string name) => SafeText.Line(name).Trim().Normalize();

    private static string ColumnName(string heading) => heading.StartsWith('#') ? Remarks : string.Concat(heading.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The header and the rows below it that are not empty. The separator is the one that gives a header.</summary>
    private static List<(long Line, string[] Cells)> ReadTable(string text, string path)
    {
        static bool IsHeader(string[] cells) => cells.Count(cell => cell.Length > 0) > 1 && cells.Select(ColumnName).Intersect(Keys).Any();
        var (separator, header) = ",;\t|"
            .Select(separator => (separator, header: Rows(text, separator, faulty: null).Take(50).FirstOrDefault(row => IsHeader(row.Cells))))
            .Where(found => found.header.Cells is not null).OrderBy(found => found.header.Line).FirstOrDefault();
        if (header.Cells is null)
            throw new ProjectException($"{path} has no row of headings with 'id', 'source' or 'title' and at least one field. Save the sheet as CSV, with such a row at the top.");
        void Faulty(long line)
        {
            if (line >= header.Line)
                throw new ProjectException($"{path}, line {line}: a quotation mark is not closed, or has text after it.");
        }
        return [.. Rows(text, separator, Faulty).SkipWhile(row => row.Line < header.Line)];
    }

    private static IEnumerable<(long Line, string[] Cells)> Rows(string text, char separator, Action<long>? faulty)
    {
        using var reader = CsvReader.FromText(text.Replace("\0", "", StringComparison.Ordinal).TrimEnd('\x1A'), new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            // A quotation mark inside a cell that does not start with one is only text.
            OnMalformedRecord = record => (record.Reason == CsvMalformedReason.StrayQuote ? null : faulty)?.Invoke(record.LineNumber),
        });
        while (reader.Read())
        {
            var cells = Enumerable.Range(0, reader.FieldCount).Select(index => SheetWriter.Unguarded(reader.GetString(index).Trim().ReplaceLineEndings("\n")))
                .ToArray();
            if (Array.Exists(cells, cell => cell.Length > 0))
                yield return (reader.LineNumber, cells);
        }
    }
}
