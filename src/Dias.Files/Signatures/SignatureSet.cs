namespace Dias.Files;

internal enum ContainerType
{
    Zip,
    Ole2,
}

/// <summary>All that one source of signatures knows.</summary>
internal sealed record SignatureSet(string Description, bool IsOfficial, IReadOnlyList<FormatEntry> Formats, IReadOnlyList<ContainerSignature> Containers);

/// <summary>A format, and how it is told from others.</summary>
internal sealed class FormatEntry(string id, FileFormat format, string[] beats)
{
    public string Id => id;

    public FileFormat Format => format;

    /// <summary>The ids of the formats that it has priority over.</summary>
    public string[] Beats => beats;

    /// <summary>Any of them identifies the format.</summary>
    public List<Signature> Signatures { get; init; } = [];

    /// <summary>Also true for a signature that could not be understood: the extension alone must not name such a format.</summary>
    public bool HasSignature { get; init; }

    /// <summary>A file of this format is opened as such a container.</summary>
    public ContainerType? Opens { get; set; }
}

/// <summary>Every path must exist, and match one of its signatures if it has any.</summary>
internal sealed record ContainerSignature(ContainerType Type, FormatEntry Format, Dictionary<string, List<Signature>> Entries);

/// <summary>Byte sequences that must all be there.</summary>
internal sealed class Signature(IEnumerable<ByteSequence> sequences)
{
    /// <summary>Those that need the fewest bytes come first.</summary>
    public ByteSequence[] Sequences { get; } = [.. sequences.OrderBy(sequence => sequence.Reach)];

    public bool Matches(Sample sample)
    {
        foreach (var sequence in Sequences)
        {
            if (!sequence.Matches(sample))
                return false;
        }
        return Sequences.Length > 0;
    }
}
