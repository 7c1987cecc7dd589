using System.Globalization;
using System.Text;
using Dias.Packages.Exchange;

namespace Dias.Packages.BagIt;

/// <summary>The labelled values of <c>bag-info.txt</c>. The lower-case labels are those of RODA-in.</summary>
internal sealed class BagInfo
{
    private readonly List<(string Label, StringBuilder Value)> _entries = [];
    private readonly Bag _bag;

    public BagInfo(Bag bag)
    {
        _bag = bag;
        File = bag.Root.Find(Bag.Info) ?? (bag.IsVersion1 ? null : bag.Root.Find("package-info.txt"));
        foreach (var (line, number) in File is null ? [] : bag.Lines(File))
            Read(line, number);
    }

    public PackageFile? File { get; }

    public string? this[string label] => All(label).FirstOrDefault(value => value.Length > 0);

    public static IEnumerable<string> Lines(PackageDraft draft, IReadOnlyList<PackageFile> payload)
    {
        var about = draft.Description.Tidy();
        (string Label, string? Value)[] entries =
        [
            ("Bag-Software-Agent", $"{Product.Name} {Product.Version}"),
            ("Bagging-Date", draft.Created.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            ("Payload-Oxum", $"{payload.Sum(file => file.Size)}.{payload.Count}"),
            ("Source-Organization", about.Submitter),
            ("External-Identifier", draft.Id),
            ("External-Description", about.Summary),
            ("id", draft.Id),
            ("title", about.Title),
            ("parent", draft.Ancestors is [var parent, ..] ? parent : null),
            ("creator", about.Creator),
            ("producer", about.Producer),
            ("start-date", about.StartDate),
            ("end-date", about.EndDate),
            ("reference-code", about.ReferenceCode),
            ("agreement", about.Agreement),
        ];
        return entries.Where(entry => entry.Value is not null)
            .Select(entry => $"{entry.Label}: {SafeText.Paragraphs(entry.Value!).Replace("\n", "\n  ", StringComparison.Ordinal)}");
    }

    public Description Describe() => new Description
    {
        Title = this["title"],
        Creator = this["creator"],
        Submitter = this["Source-Organization"],
        Producer = this["producer"],
        StartDate = this["start-date"],
        EndDate = this["end-date"],
        Summary = this["External-Description"] ?? this["description"] ?? this["Internal-Sender-Description"],
        ReferenceCode = this["reference-code"],
        Agreement = this["agreement"],
        SourceId = this["id"] ?? this["External-Identifier"] ?? this["Internal-Sender-Identifier"],
        ParentId = this["parent"],
    }.Tidy();

    /// <summary>The XML documents that RODA-in writes as the values of <c>metadata.NAME</c>.</summary>
    public IEnumerable<PackageFile> EmbeddedRecords() => _entries.Where(entry => entry.Label.StartsWith("metadata.", StringComparison.Ordinal))
        .Select(entry => PackageFile.FromBytes(File!.Path, Encoding.UTF8.GetBytes(entry.Value.ToString()), File.Modified));

    public void CheckOxum(IReadOnlyList<PackageFile> payload)
    {
        var stated = All("Payload-Oxum").ToList();
        if (stated.Count > 1)
            _bag.Depart("bag-oxum", File!.Path.Value, null, "Payload-Oxum is given more than once. Keep one.");
        foreach (var oxum in stated)
        {
            if (oxum.Split('.') is not [var first, var second] || !TryCount(first, out var bytes) || !TryCount(second, out var files))
                _bag.Depart("bag-oxum", File!.Path.Value, null, $"Payload-Oxum is '{oxum}', but must be the bytes and the number of files with a dot between.");
            else if (payload.Sum(file => file.Size) is var size && (bytes, files) != (size, payload.Count))
                _bag.Error("bag-oxum", File!.Path.Value, null,
                    $"Payload-Oxum states {bytes} bytes in {files} files, but the payload has {size} bytes in {payload.Count}. Ask the sender for a new copy.");
        }
    }

    private static bool TryCount(string text, out long count) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out count);

    private IEnumerable<string> All(string label) =>
        _entries.Where(entry => entry.Label.Equals(label, StringComparison.OrdinalIgnoreCase)).Select(entry => entry.Value.ToString().Trim());

    private void Read(string line, long number)
    {
        var colon = line.IndexOf(':', StringComparison.Ordinal);
        var isIndented = line[0] is ' ' or '\t';
        if (!isIndented && colon > 0 && line[0] != '<')
        {
            if (_bag.IsVersion1 && (char.IsWhiteSpace(line[colon - 1]) || line.AsSpan(colon + 1) is [not (' ' or '\t'), ..]))
                _bag.Depart("bag-info", File!.Path.Value, number, "BagIt 1.0 wants no space before the colon, and one after it.");
            _entries.Add((line[..colon].TrimEnd(), new StringBuilder(line[(colon + 1)..])));
            return;
        }
        if (!isIndented || _entries.Count == 0)
            _bag.Depart("bag-info", File!.Path.Value, number, "The line is neither 'Label: value' nor the indented rest of a value.");
        if (_entries.Count > 0)
            _entries[^1].Value.Append('\n').Append(line.TrimStart(' ', '\t'));
    }
}
