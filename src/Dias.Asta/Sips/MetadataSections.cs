using System.Text;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>The nine sections of a metadata file, in their order.</summary>
internal enum Section
{
    System,
    Name,
    Description,
    Key,
    References,
    Variables,
    Descriptions,
    CodeLists,
    UserCodes,
}

/// <param name="Number">Counted from 1.</param>
/// <param name="Text">Without its line end.</param>
internal readonly record struct MetadataLine(int Number, string Text)
{
    public string[] Words => Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The first word, and all that follows it.</summary>
    public (string Name, string Remainder) SplitName() => Words is [var name, ..] ? (name, Text.Trim()[name.Length..].Trim()) : ("", "");
}

/// <summary>A metadata file, cut at its tags (9.I.1).</summary>
internal sealed class MetadataSections
{
    private const int LargestFile = 64 << 20;

    private readonly List<MetadataLine>[] _sections = [.. Tags.Select(_ => new List<MetadataLine>())];

    public static IReadOnlyList<string> Tags { get; } =
        ["SYSTEMNAVN", "DATAFILNAVN", "DATAFILBESKRIVELSE", "NØGLEVARIABEL", "REFERENCE", "VARIABEL", "VARIABELBESKRIVELSE", "KODELISTE", "BRUGERKODE"];

    /// <summary>A section's lines, trimmed.</summary>
    public IReadOnlyList<MetadataLine> this[Section section] => _sections[(int)section];

    public static string TagOf(Section section) => Tags[(int)section];

    /// <summary>Null, with findings, if the file cannot be cut.</summary>
    public static MetadataSections? Read(PackageFile file, FaultLog log) =>
        ReadLines(file, log) is { } lines && TagsAreInOrder(lines, log) ? Cut(lines, log) : null;

    private static List<MetadataLine>? ReadLines(PackageFile file, FaultLog log)
    {
        if (file.Size > LargestFile)
        {
            log.Add(Finding.Error("limit-metadata-size", file.Path.Value, $"A metadata file may have at most {LargestFile} bytes. Split the data set."),
                Effect.Table);
            return null;
        }
        var lines = new List<MetadataLine>();
        using var reader = new DataLines(file);
        while (reader.Next())
        {
            if (Characters.EncodingFault(reader.Line) is { } fault)
            {
                log.Report(OrderChecks.NotUtf8, fault, reader.Number);
                return null;
            }
            if (Characters.FirstForbidden(reader.Line) is { } rune)
                log.Report(OrderChecks.ForbiddenCharacter, $"The line holds the character U+{rune.Value:X4}.", reader.Number);
            lines.Add(new MetadataLine((int)reader.Number, Encoding.UTF8.GetString(reader.Line)));
        }
        if (lines.Count == 0)
            log.Report(MetadataChecks.Empty, "The file is empty.");
        else if (reader.HadOtherEndsThanCrLf)
            log.AstaRefuses(MetadataChecks.TagAbsent, "Lines end in LF or CR alone, so ASTA on Windows finds no tags.");
        return lines.Count == 0 ? null : lines;
    }

    private static bool TagsAreInOrder(List<MetadataLine> lines, FaultLog log)
    {
        var errors = log.Errors;
        var found = lines.Where(line => Tags.Contains(line.Text)).ToList();
        foreach (var tag in Tags.Except(found.Select(line => line.Text)))
        {
            var near = lines.Find(line => line.Text.Trim().Equals(tag, StringComparison.OrdinalIgnoreCase));
            if (near.Number == 0)
                log.Report(MetadataChecks.TagAbsent, $"The tag {tag} is absent.");
            else
                log.Report(MetadataChecks.TagAbsent, $"The tag {tag} is written as '{near.Text}'.", near.Number);
        }
        foreach (var again in found.GroupBy(line => line.Text).SelectMany(same => same.Skip(1).Take(1)))
            log.Report(MetadataChecks.TagRepeated, $"The tag {again.Text} occurs twice.", again.Number);
        if (log.Errors > errors)
            return false;
        foreach (var (line, tag) in found.Zip(Tags))
        {
            if (line.Text == tag)
                continue;
            log.Report(MetadataChecks.TagOrder, $"{line.Text} stands where {tag} should.", line.Number);
            return false;
        }
        return true;
    }

    private static MetadataSections? Cut(List<MetadataLine> lines, FaultLog log)
    {
        var (sections, errors, next) = (new MetadataSections(), log.Errors, 0);
        List<MetadataLine>? current = null;
        foreach (var line in lines)
        {
            if (next < Tags.Count && line.Text == Tags[next])
            {
                current = sections._sections[next++];
            }
            else if (string.IsNullOrWhiteSpace(line.Text))
            {
                current = null;
            }
            else if (current is not null)
            {
                current.Add(line with { Text = line.Text.Trim() });
            }
            else
            {
                log.Report(MetadataChecks.TextOutsideSection, $"{Characters.Show(line.Text)} is not a tag, and lies in no section.", line.Number);
                current = [];
            }
        }
        return log.Errors == errors ? sections : null;
    }
}
