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
        var rows = SheetReader.Read(path, encoding, IsHeader) ?? throw new ProjectException(
            $"{path} has no row of headings with 'id', 'source' or 'title' and at least one field. Save the sheet as CSV, with such a row at the top.");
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
                if (!seen.Add(node.Id))
                    throw new ProjectException($"'{node.Title}' has a row above too. Keep one.");
                changes.AddRange(ChangesOf(project, node, header, cells, key));
            }
            catch (ProjectException e)
            {
                faults.Add($"{path}, line {line}: {e.Message}");
            }
        }
        if (faults.Count == 0)
            return project.SetFields(changes);
        var more = faults.Count > MostFaultsShown ? $"\n… and {faults.Count - MostFaultsShown} more." : "";
        throw new ProjectException(string.Join('\n', faults.Take(MostFaultsShown)) + more);
    }

    private static bool IsHeader(string[] cells) => cells.Count(cell => cell.Length > 0) > 1 && cells.Select(ColumnName).Intersect(Keys).Any();

    private static SipNode NodeOf(ILookup<string, SipNode> nodes, string key, string name)
    {
        // A path may have been written as Windows does, or with a slash at its end.
        var spelling = nodes.Contains(Composed(name)) ? name : name.Replace('\\', '/').TrimEnd('/');
        return nodes[Composed(spelling)].Take(2).ToList() switch
        {
            [var only] => only,
            [] => throw new ProjectException($"No SIP or node has the {key} '{name}'."),
            _ => throw new ProjectException($"Several SIPs or nodes have the {key} '{name}'. Name it by its id, or by more of its source's path."),
        };
    }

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
            // Tried here, so that a value that the field refuses is reported with its line.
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
}
