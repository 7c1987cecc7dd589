using System.Buffers;
using System.Security.Cryptography;

namespace Dias.Packages.BagIt;

/// <summary>One payload or tag manifest, held against the files of its bag.</summary>
internal sealed class Manifest
{
    private const string TagPrefix = "tagmanifest-", PayloadPrefix = "manifest-", Ending = ".txt";

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789abcdefABCDEF");
    private static readonly HashAlgorithmName Sha224Name = new("SHA224");

    private readonly Bag _bag;
    private readonly string _algorithm;

    /// <summary>By the file's place in the tree; null for a file that is not listed.</summary>
    private readonly byte[]?[] _digests;
    private readonly HashSet<PackagePath> _absent = [];

    private Manifest(Bag bag, PackageFile file)
    {
        (_bag, File, Name) = (bag, file, file.Path.Value);
        _algorithm = Name[(Name.IndexOf('-', StringComparison.Ordinal) + 1)..^Ending.Length];
        _digests = new byte[bag.Root.Files.Count][];
        foreach (var (line, number) in bag.Lines(file))
            Read(line, number);
    }

    public PackageFile File { get; }

    public string Name { get; }

    public bool IsForTags => Name.StartsWith(TagPrefix, StringComparison.Ordinal);

    public HashAlgorithmName? Algorithm => _algorithm == "sha224" ? Sha224Name : ChecksumAlgorithm.Parse(_algorithm);

    /// <summary>Listed paths that the bag lacks.</summary>
    public IEnumerable<PackagePath> Absent => _absent.Order();

    public static bool IsManifest(PackagePath path) =>
        (path.Span.StartsWith(PayloadPrefix) || path.Span.StartsWith(TagPrefix)) && path.Span.EndsWith(Ending) && !path.Span.Contains('/');

    public static List<Manifest> ReadAll(Bag bag) => [.. bag.Root.Files.Where(file => IsManifest(file.Path)).Select(file => new Manifest(bag, file))];

    public bool Lists(int fileIndex) => _digests[fileIndex] is not null;

    public bool Lists(BagPath path) => path.File is { } file ? Lists(_bag.Root.IndexOf(file.Path)) : _absent.Contains(path.Path);

    public void Verify()
    {
        if (Algorithm is not { } algorithm)
        {
            _bag.Context.Findings.Add(Finding.NotChecked("bag-algorithm", Name,
                $"Not checked: Dias knows MD5, SHA-1, SHA-224, SHA-256, SHA-384 and SHA-512, but not '{_algorithm}'."));
            return;
        }
        var wrong = new string?[_digests.Length];
        void Compare(int index)
        {
            if (_digests[index] is { } listed && Digest(_bag.Root.Files[index], algorithm) is var found && !found.AsSpan().SequenceEqual(listed))
                wrong[index] = $"{Name} lists {Convert.ToHexStringLower(listed)}, but the file has {Convert.ToHexStringLower(found)}. Ask the sender for a new copy.";
        }
        // SHA-256 is known by now. Any other digest means reading the files again.
        if (algorithm != HashAlgorithmName.SHA256)
            Cores.For(wrong.Length, Compare, _bag.Context.Cancellation);
        for (var i = 0; i < wrong.Length; i++)
        {
            if (algorithm == HashAlgorithmName.SHA256)
                Compare(i);
            if (wrong[i] is { } message)
                _bag.Error("file-changed", _bag.Root.Files[i].Path.Value, null, message);
        }
    }

    private static byte[] Digest(PackageFile file, HashAlgorithmName algorithm)
    {
        if (algorithm == HashAlgorithmName.SHA256)
            return file.Sha256.ToArray();
        using var content = file.OpenRead();
        return algorithm == Sha224Name ? Sha224.Of(content) : CryptographicOperations.HashData(algorithm, content);
    }

    private void Read(string line, long number)
    {
        // md5sum and its kin start a line with a backslash when they have escaped the name, and mark binary mode with a star.
        var isEscaped = line[0] == '\\';
        var rest = line.AsSpan(isEscaped ? 1 : 0);
        var digits = rest.IndexOfAnyExcept(HexDigits);
        if (digits <= 0 || digits % 2 != 0 || rest[digits] is not (' ' or '\t') || rest[digits..].TrimStart(" \t") is not [var first, ..] name)
        {
            if (!string.IsNullOrWhiteSpace(line))
                _bag.Error("bag-manifest-line", Name, number, "The line is not a digest in hexadecimal, white space and a path. Ask the sender for a new copy.");
            return;
        }
        if (isEscaped || first == '*')
            _bag.Warn("bag-path-form", Name, number, "The line is in the form of md5sum, which not all BagIt tools read.");
        var text = name[(first == '*' ? 1 : 0)..].ToString();
        if (BagPath.Resolve(_bag, isEscaped ? Unescape(text) : text, Name, number) is { } path)
            Add(path, Convert.FromHexString(rest[..digits]), number);
    }

    private static string Unescape(string name) =>
        string.Join('\\', name.Split(@"\\").Select(part => part.Replace(@"\n", "\n", StringComparison.Ordinal).Replace(@"\r", "\r", StringComparison.Ordinal)));

    private void Add(BagPath listed, byte[] digest, long line)
    {
        var (path, file) = listed;
        if (IsForTags && (path.IsBelow(Bag.Payload) || (IsManifest(path) && path.Span.StartsWith(TagPrefix))))
            DepartSinceVersion1("bag-manifest-scope", line, $"A tag manifest may list neither payload nor tag manifests, but lists '{path}'.");
        else if (!IsForTags && !path.IsBelow(Bag.Payload))
            _bag.Depart("bag-manifest-scope", Name, line, $"A payload manifest may list only files below data/, but lists '{path}'.");
        if (file is null)
        {
            _absent.Add(path);
            return;
        }
        ref var known = ref _digests[_bag.Root.IndexOf(file.Path)];
        if (known is null)
            known = digest;
        else if (!known.AsSpan().SequenceEqual(digest))
            _bag.Error("bag-manifest-duplicate", Name, line, $"'{path}' is listed twice, with different digests. Ask the sender for a new copy.");
        else
            DepartSinceVersion1("bag-manifest-duplicate", line, $"'{path}' is listed twice.");
    }

    private void DepartSinceVersion1(string code, long line, string message)
    {
        if (_bag.IsVersion1)
            _bag.Depart(code, Name, line, message);
        else
            _bag.Warn(code, Name, line, message);
    }
}
