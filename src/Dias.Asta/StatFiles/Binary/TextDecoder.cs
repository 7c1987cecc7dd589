using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Dias.Asta.StatFiles;

/// <summary>Turns a file's bytes into text. Whatever it has to guess, it reports.</summary>
internal sealed class TextDecoder
{
    public const int Utf8CodePage = 65001;

    private readonly StatSource _source;
    private readonly Encoding _encoding;
    private readonly bool _isDeclared;
    private bool _guessed;
    private bool _replaced;

    /// <param name="source">Its options can override <paramref name="declared"/>.</param>
    /// <param name="declared">Null if the file names none. Then each text is UTF-8 if it can be, and otherwise Windows-1252.</param>
    public TextDecoder(StatSource source, Encoding? declared)
    {
        declared = Chosen(source) ?? declared;
        (_source, _encoding, _isDeclared) = (source, declared ?? Encoding.UTF8, declared is not null);
    }

    public static Encoding Western { get; } = Find(1252)!;

    public string Name => _isDeclared ? _encoding.WebName : "not declared";

    public static Encoding? Find(int codePage) => Find(() => codePage == 0 ? null
        : CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage));

    public static Encoding? Find(string name) =>
        name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? Find(Utf8CodePage)
        : int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out var codePage) ? Find(codePage)
        : Find(() => CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name));

    /// <summary>The encoding that the user named, if any.</summary>
    public static Encoding? Chosen(StatSource source) => source.Options.Encoding is not { } name ? null
        : Find(name) ?? throw source.Ambiguous("--encoding", $"There is no encoding '{name}'. Give --encoding a name such as utf-8, windows-1252 or ibm865.");

    /// <summary>Without the blanks and NULs that fill a field of fixed width.</summary>
    public static ReadOnlySpan<byte> Unpadded(ReadOnlySpan<byte> bytes) => bytes[..(bytes.LastIndexOfAnyExcept((byte)' ', (byte)0) + 1)];

    public static ReadOnlySpan<byte> BeforeNul(ReadOnlySpan<byte> bytes) => bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes;

    public string Padded(ReadOnlySpan<byte> bytes) => Decode(Unpadded(bytes));

    public string Terminated(ReadOnlySpan<byte> bytes) => Decode(BeforeNul(bytes));

    public string Decode(ReadOnlySpan<byte> bytes)
    {
        var text = bytes.Length < 512 ? stackalloc char[512] : new char[bytes.Length + 1];
        return new string(text[..Decode(bytes, text)]);
    }

    /// <param name="bytes">One whole text.</param>
    /// <param name="text">Has room for one character more than there are bytes.</param>
    public int Decode(ReadOnlySpan<byte> bytes, Span<char> text)
    {
        if (_encoding.CodePage != Utf8CodePage)
            return Checked(text[.._encoding.GetChars(bytes, text)]);
        var status = Utf8.ToUtf16(bytes, text, out var read, out var written, replaceInvalidSequences: false, isFinalBlock: false);
        if (status == OperationStatus.Done)
            return written;
        // Programs cut a text at a byte limit, also in the middle of a character.
        if (read > written || (status == OperationStatus.NeedMoreData && _isDeclared))
            return Checked(text[..Encoding.UTF8.GetChars(bytes, text)]);
        if (!_guessed)
            _source.Warn("stat-encoding-assumed",
                $"Text that is not UTF-8, such as '{Excerpt(Western.GetString(bytes))}', was read as Windows-1252. If that is wrong, give --encoding.");
        _guessed = true;
        return Western.GetChars(bytes, text);
    }

    public static string Excerpt(ReadOnlySpan<char> text) => text.Length <= 60 ? text.ToString() : $"{text[..60]}...";

    private int Checked(ReadOnlySpan<char> text)
    {
        if (!_replaced && text.Contains('\uFFFD'))
        {
            _replaced = true;
            _source.Warn("stat-text-replaced",
                $"Bytes that are no character in {_encoding.WebName} were read as U+FFFD, first in '{Excerpt(text)}'. If the encoding is wrong, give --encoding.");
        }
        return text.Length;
    }

    private static Encoding? Find(Func<Encoding?> lookUp)
    {
        try
        {
            var encoding = (Encoding?)lookUp()?.Clone();
            encoding?.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
            return encoding;
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
