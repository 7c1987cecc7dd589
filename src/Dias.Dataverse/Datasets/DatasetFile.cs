using System.Text.Json.Nodes;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>A checksum as someone else stated it.</summary>
internal sealed record StatedChecksum(string Type, string Value)
{
    /// <summary>Null for a checksum that Dias cannot work out.</summary>
    public static StatedChecksum? Of(string? type, string? value) => ChecksumAlgorithm.Parse(type) is { Name: { } name } && value is not null
        ? new StatedChecksum(name.Replace("SHA", "SHA-", StringComparison.Ordinal), value.Trim().ToLowerInvariant())
        : null;

    public bool Covers(PackageFile file) => file.Hex(ChecksumAlgorithm.Parse(Type)!.Value) == Value;

    public override string ToString() => $"{Type} {Value}";
}

/// <summary>A file as a version lists it. Its label and folder are the depositor's words, and not yet safe as a path.</summary>
internal sealed class DatasetFile(JsonNode? entry)
{
    private readonly JsonNode? _file = entry.Child("dataFile") ?? entry.Child("datafile");

    public long? Id => _file.Number("id");

    public string Label => entry.Text("label") ?? _file.Text("name") ?? _file.Text("filename") ?? $"file-{Id}";

    public string Folder => entry.Text("directoryLabel") ?? "";

    public string FullLabel => Folder.Length == 0 ? Label : $"{Folder}/{Label}";

    /// <summary>The label without its ending.</summary>
    public string Stem => Label.LastIndexOf('.') is > 0 and var dot ? Label[..dot] : Label;

    /// <summary>Dataverse has derived a table from the upload. Neither a name ending in <c>.tab</c> nor the content type proves that.</summary>
    public bool IsTabular => _file.IsTrue("tabularData") || OriginalType is not null;

    /// <summary>Of the upload: for a table it does not cover the <c>.tab</c> that it stands beside.</summary>
    public StatedChecksum? Checksum =>
        StatedChecksum.Of(_file.Child("checksum").Text("type"), _file.Child("checksum").Text("value")) ?? StatedChecksum.Of("MD5", _file.Text("md5"));

    public long? UploadSize => _file.Number(IsTabular ? "originalFileSize" : "filesize");

    public string? UploadType => OriginalType ?? _file.Text("contentType");

    public string UploadName => !IsTabular ? Label : _file.Text("originalFileName") ?? Stem + OriginalEnding;

    private string? OriginalType => _file.Text("originalFileFormat");

    private string OriginalEnding => OriginalType?.Split(';')[0] switch
    {
        "application/x-spss-sav" => ".sav",
        "application/x-spss-por" => ".por",
        "application/x-rlang-transport" => ".RData",
        "text/csv" or "text/comma-separated-values" => ".csv",
        "text/tsv" or "text/tab-separated-values" => ".tsv",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" => ".xlsx",
        { } type when type.StartsWith("application/x-stata", StringComparison.Ordinal) => ".dta",
        { } type when type.EndsWith("-zip", StringComparison.Ordinal) => ".zip",
        _ => ".original",
    };

    /// <summary>Why the public may not have the file on a given day; null if it may.</summary>
    public string? Restriction(DateTimeOffset now)
    {
        var today = now.ToString("yyyy-MM-dd");
        return _file.Child("retention").Text("dateUnavailable") is { } end && string.CompareOrdinal(end, today) < 0 ? $"past its retention date, {end}"
            : _file.Child("embargo").Text("dateAvailable") is { } start && string.CompareOrdinal(start, today) > 0 ? $"under embargo until {start}"
            : entry.IsTrue("restricted") ? "restricted"
            : null;
    }
}
