using System.Text;
using System.Text.Unicode;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>
/// Editors and transfers change a file's encoding and line ends, and leave its description as it was. Where the file
/// shows that plainly, it is read as it is, with one warning instead of a fault in every record.
/// </summary>
internal static class SavedFile
{
    public const int Sample = 1 << 16;

    public static TextReader Open(PackageFile file, Encoding declared, TestLog log)
    {
        var head = new byte[Sample];
        using (var probe = file.OpenRead())
            head = head[..probe.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        var marked = head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => FileTypes.EncodingOf("utf-8"),
            [0xFF, 0xFE, 0, 0, ..] => FileTypes.EncodingOf("utf-32"),
            [0xFF, 0xFE, ..] => FileTypes.EncodingOf("utf-16"),
            [0xFE, 0xFF, ..] => FileTypes.EncodingOf("utf-16BE"),
            _ => null,
        };
        if (marked is not null && !marked.WebName.StartsWith(declared.WebName, StringComparison.OrdinalIgnoreCase))
            log.Warning(AddmlTests.Charset, file,
                $"The description says {declared.WebName}, but the file's byte-order mark says {marked.WebName}. It was read as that.",
                $"Beskrivelsen oppgir {declared.WebName}, men filens BOM sier {marked.WebName}. Den er lest slik.");
        else if (declared.IsSingleByte && LooksLikeUtf8(head))
            log.Warning(AddmlTests.Charset, file,
                $"The description says {declared.WebName}, and the file was read as that, but it looks like UTF-8. Check æ, ø and å.",
                $"Beskrivelsen oppgir {declared.WebName}, og filen er lest slik, men den ser ut som UTF-8. Kontroller æ, ø og å.");
        return new StreamReader(file.OpenRead(), marked ?? declared, detectEncodingFromByteOrderMarks: false, Sample);
    }

    /// <summary>The definition's file type, with the line end that the file really has.</summary>
    public static FileType Adapt(FileDefinition definition, ReadOnlySpan<char> head, PackageFile file, TestLog log)
    {
        var declared = definition.Type.RecordSeparator;
        var first = head.IndexOfAny('\r', '\n');
        // The bytes of a packed number can look like a line end.
        if (first < 0 || (declared is null && definition.Records.Any(record => record.Fields.Any(field => field.Packing is not null))))
            return definition.Type;
        var found = head[first..].StartsWith("\r\n") ? "\r\n" : head[first].ToString();
        var differs = declared switch
        {
            null => first < head.Length - found.Length && definition.Records.Any(record => record.Length == first),
            "\r\n" or "\n" or "\r" => found != declared && !OccursAlone(head, declared, found),
            _ => false,
        };
        if (!differs)
            return definition.Type;
        var (said, has) = (declared is null ? "–" : FileTypes.NameOf(declared), FileTypes.NameOf(found));
        log.Warning(AddmlTests.Separators, file,
            $"The declared record separator is {said}, but the file has {has}, and was read with that.",
            $"Oppgitt postskille er {said}, men filen har {has}, og er lest med det.");
        return definition.Type with { RecordSeparator = found };
    }

    /// <summary>Whether the declared line end is there, and not only as a part of the CRLF that was found.</summary>
    private static bool OccursAlone(ReadOnlySpan<char> head, string declared, string found) =>
        head.Count(declared) > (found == "\r\n" ? head.Count(found) : 0);

    private static bool LooksLikeUtf8(ReadOnlySpan<byte> head)
    {
        var whole = head.Length < Sample ? head : head[..(head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)];
        return !Ascii.IsValid(whole) && Utf8.IsValid(whole);
    }
}
