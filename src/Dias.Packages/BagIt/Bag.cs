using System.Text;
using System.Text.RegularExpressions;
using Dias.Packages.Exchange;

namespace Dias.Packages.BagIt;

/// <summary>A bag that is being checked: what its declaration says, and how its tag files are read.</summary>
internal sealed partial class Bag
{
    public const string Declaration = "bagit.txt", Info = "bag-info.txt";

    private static readonly string[] Versions = ["0.93", "0.94", "0.95", "0.96", "0.97", "1.0"];

    private Encoding _encoding = Encoding.UTF8;

    public Bag(FileTree root, CheckContext context)
    {
        (Root, Context, Names) = (root, context, new NameIndex(root));
        if (root.Find(Declaration) is { } declaration)
            ReadDeclaration(declaration);
        else
            Depart("bag-declaration", Declaration, null, "The bag has no bagit.txt, so its version and encoding are unknown. Ask the sender to make the bag anew.");
    }

    public static PackagePath Payload { get; } = PackagePath.Parse("data");

    public static PackagePath DescriptiveFolder { get; } = PackagePath.Parse("metadata/descriptive");

    public FileTree Root { get; }

    public CheckContext Context { get; }

    public NameIndex Names { get; }

    /// <summary>Whether the stricter rules of RFC 8493 apply.</summary>
    public bool IsVersion1 { get; private set; }

    public void Error(string code, string path, long? line, string message) => Context.Findings.Add(Finding.Error(code, path, message) with { Line = line });

    public void Warn(string code, string path, long? line, string message) => Context.Findings.Add(Finding.Warning(code, path, message) with { Line = line });

    public void Depart(string code, string path, long? line, string message) => Context.Findings.Add(Context.Departure(code, path, message) with { Line = line });

    /// <summary>The lines of a tag file that are not empty, in the declared encoding.</summary>
    public IEnumerable<(string Text, long Number)> Lines(PackageFile file) => TagFile.Lines(file, _encoding, () =>
        Depart("bag-encoding", file.Path.Value, 1, "The file starts with a byte-order mark, which BagIt forbids here. Save it without one."));

    private void ReadDeclaration(PackageFile file)
    {
        var lines = Lines(file).Take(3).Select(line => line.Text).ToList();
        var pairs = lines.Select(line => line.Split(':', 2, StringSplitOptions.TrimEntries)).ToList();
        string? Value(string label) => pairs.Find(pair => pair.Length == 2 && pair[0].Equals(label, StringComparison.OrdinalIgnoreCase))?[1];
        var (version, encoding) = (Value("BagIt-Version"), Value("Tag-File-Character-Encoding"));
        IsVersion1 = version is [>= '1' and <= '9', ..];
        if (pairs is not [["BagIt-Version", _], ["Tag-File-Character-Encoding", _]] || (IsVersion1 && !lines.TrueForAll(ExactLine().IsMatch)))
            Depart("bag-declaration", Declaration, null,
                "The file must be exactly two lines, 'BagIt-Version: M.N' and 'Tag-File-Character-Encoding: X', with no other spaces.");
        if (version is not null && !Versions.Contains(version))
            Depart("bag-version", Declaration, 1, $"'{version}' is none of the versions of BagIt: {string.Join(", ", Versions)}.");
        try
        {
            _encoding = encoding is null ? _encoding : CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            Depart("bag-encoding", Declaration, 2, $"The encoding '{encoding}' is unknown. The tag files are read as UTF-8.");
        }
    }

    [GeneratedRegex(@"^\S+: \S+$")]
    private static partial Regex ExactLine();
}
