using System.Text;

namespace Dias.Packages;

/// <summary>
/// A path inside a package: relative, with <c>/</c> between names, and never leading out of the root. Names are kept
/// and compared exactly as delivered (see <see cref="RawName"/>). The default value is the root itself.
/// </summary>
public readonly struct PackagePath : IEquatable<PackagePath>, IComparable<PackagePath>
{
    // A path below a subfolder shares its text with the full path, so that views of a large package cost little.
    private readonly string? _text;
    private readonly int _start;

    private PackagePath(string text, int start = 0) => (_text, _start) = (text, start);

    public static PackagePath Root => default;

    public bool IsRoot => Span.IsEmpty;

    public ReadOnlySpan<char> Span => _text.AsSpan(_start);

    /// <summary>The exact text. Use <see cref="ToString"/> for anything that people or XML will read.</summary>
    public string Value => _text?[_start..] ?? "";

    /// <summary>The last name.</summary>
    public string Name => Span[(Span.LastIndexOf('/') + 1)..].ToString();

    /// <summary>What follows the last dot of the name, in lower case. A leading dot starts none.</summary>
    public string Extension
    {
        get
        {
            var name = Span[(Span.LastIndexOf('/') + 1)..];
            return name.LastIndexOf('.') is > 0 and var dot ? name[(dot + 1)..].ToString().ToLowerInvariant() : "";
        }
    }

    public PackagePath Parent => Span.LastIndexOf('/') is > 0 and var slash ? new(Span[..slash].ToString()) : Root;

    public int Depth => IsRoot ? 0 : Span.Count('/') + 1;

    /// <exception cref="FormatException">The text is absolute or leads out of the root.</exception>
    public static PackagePath Parse(string text) =>
        TryParse(text, out var path) ? path : throw new FormatException($"'{SafeText.Line(text)}' is not a path inside a package.");

    /// <summary>
    /// Drops empty and <c>.</c> names. Refuses NUL, a leading separator or drive, and <c>..</c>, also between
    /// backslashes, since the package may one day be unpacked on Windows.
    /// </summary>
    public static bool TryParse(string text, out PackagePath path)
    {
        path = Root;
        if (text is ['/' or '\\', ..] || (text is [_, ':', '/' or '\\', ..] && char.IsAsciiLetter(text[0])) || text.Contains('\0'))
            return false;
        if (text.Contains("..", StringComparison.Ordinal) && text.Split('/', '\\').Contains(".."))
            return false;
        var untidy = text is ['.', ..] or [.., '/' or '.'] || text.Contains("//", StringComparison.Ordinal) || text.Contains("/./", StringComparison.Ordinal);
        path = new(untidy ? string.Join('/', text.Split('/').Where(name => name is not ("" or "."))) : text);
        return true;
    }

    /// <summary>Whether this path lies somewhere below <paramref name="folder"/>.</summary>
    public bool IsBelow(PackagePath folder) => folder.IsRoot
        ? !IsRoot
        : Span.Length > folder.Span.Length && Span[folder.Span.Length] == '/' && Span.StartsWith(folder.Span);

    public PackagePath RelativeTo(PackagePath folder) => folder.IsRoot ? this
        : IsBelow(folder) ? new(_text!, _start + folder.Span.Length + 1)
        : throw new ArgumentException($"{this} is not below {folder}.", nameof(folder));

    /// <summary>The path as a relative URL. Only <c>% # ? [ ]</c> and what XML cannot hold are percent-encoded.</summary>
    public string ToHref()
    {
        var text = Value;
        if (text.AsSpan().IndexOfAny("%#?[]") < 0 && ReferenceEquals(SafeText.Line(text), text) && !text.EndsWith(' '))
            return text;
        var href = new StringBuilder(text.Length + 8);
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (char.IsSurrogatePair(text, i))
                href.Append(c).Append(text[++i]);
            else if (c is '%' or '#' or '?' or '[' or ']' or >= '\uFFFE' || char.IsControl(c) || char.IsSurrogate(c) || (c == ' ' && i == text.Length - 1))
                href.AppendJoin("", RawName.Encode(c.ToString()).Select(b => $"%{b:X2}"));
            else
                href.Append(c);
        }
        return href.ToString();
    }

    /// <summary>Undoes <see cref="ToHref"/>, in which form JSON and databases can hold any path.</summary>
    /// <exception cref="FormatException">As for <see cref="Parse"/>.</exception>
    public static PackagePath FromHref(string href) => Parse(DecodeHref(href));

    /// <summary>Undoes percent-encoding, to any bytes. A <c>%</c> without two hexadecimal digits stays.</summary>
    public static string DecodeHref(string href)
    {
        if (!href.Contains('%'))
            return href;
        var bytes = RawName.Encode(href);
        var length = 0;
        for (var i = 0; i < bytes.Length; i++)
        {
            var encoded = bytes[i] == '%' && i + 2 < bytes.Length && char.IsAsciiHexDigit((char)bytes[i + 1]) && char.IsAsciiHexDigit((char)bytes[i + 2]);
            bytes[length++] = encoded ? Convert.FromHexString(bytes.AsSpan(i + 1, 2))[0] : bytes[i];
            i += encoded ? 2 : 0;
        }
        return RawName.Decode(bytes.AsSpan(0, length));
    }

    /// <summary>Where this path lies when the package is unpacked in <paramref name="folder"/>.</summary>
    public string In(string folder) => Path.Join(folder, Value.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>The path for people: control characters and bytes that are not UTF-8 are spelled out.</summary>
    public override string ToString() => SafeText.Line(Value);

    public bool Equals(PackagePath other) => Span.SequenceEqual(other.Span);

    public override bool Equals(object? obj) => obj is PackagePath other && Equals(other);

    public override int GetHashCode() => string.GetHashCode(Span);

    public int CompareTo(PackagePath other) => Span.SequenceCompareTo(other.Span);

    public static PackagePath operator /(PackagePath folder, PackagePath below) =>
        folder.IsRoot ? below : below.IsRoot ? folder : new(string.Concat(folder.Span, "/", below.Span));

    public static PackagePath operator /(PackagePath folder, string below) => folder / Parse(below);

    public static bool operator ==(PackagePath left, PackagePath right) => left.Equals(right);

    public static bool operator !=(PackagePath left, PackagePath right) => !left.Equals(right);

    public static bool operator <(PackagePath left, PackagePath right) => left.CompareTo(right) < 0;

    public static bool operator <=(PackagePath left, PackagePath right) => left.CompareTo(right) <= 0;

    public static bool operator >(PackagePath left, PackagePath right) => left.CompareTo(right) > 0;

    public static bool operator >=(PackagePath left, PackagePath right) => left.CompareTo(right) >= 0;
}
