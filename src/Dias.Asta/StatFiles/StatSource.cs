using Dias.Packages;

namespace Dias.Asta.StatFiles;

/// <summary>The file being read, and the one place where its faults get their codes and words.</summary>
internal sealed class StatSource(Stream stream, string name, StatReadOptions options, bool ownsStream) : IDisposable
{
    /// <summary>In bytes. No length that a file claims is believed beyond this, so a small damaged file cannot exhaust memory.</summary>
    public const int LongestRow = 64 << 20;

    private const int MostWarnings = 100;

    private readonly List<Finding> _warnings = [];

    public Stream Stream => stream;

    public string Name => name;

    public StatReadOptions Options => options;

    public IReadOnlyList<Finding> Warnings => _warnings;

    public void Warn(string code, string message)
    {
        var warning = Finding.Warning(code, name, message);
        if (_warnings.Count(other => other.Code == code) < MostWarnings && !_warnings.Contains(warning))
            _warnings.Add(warning);
    }

    public BadPackageException CutOff(string where) => Fault("stat-cut-off", $"The file is cut off: it ends {where}. Copy or save it again.");

    public BadPackageException Damaged(string what, Exception? cause = null) =>
        Fault("stat-damaged", $"The file is damaged: {what}. Copy or save it again.", cause: cause);

    public BadPackageException Encrypted(string program) => Fault("stat-encrypted", $"The file is encrypted. Open it in {program} and save it without a password.");

    public BadPackageException Unknown(string advice) => Fault("stat-unknown-format", $"The file is not of a format that Dias reads as data. {advice}");

    public BadPackageException Unsupported(string message) => Fault("stat-unsupported", message);

    /// <summary>A question that the user answers with <paramref name="option"/>. Pages find the option's name in the finding's details.</summary>
    public BadPackageException Ambiguous(string option, string message, long? line = null) =>
        new(Finding.Error("stat-ambiguous", name, message) with { Line = line, Details = new Dictionary<string, string> { ["option"] = option } });

    public BadPackageException Fault(string code, string message, long? line = null, Exception? cause = null) =>
        new(Finding.Error(code, name, message) with { Line = line }, cause);

    public void Dispose()
    {
        if (ownsStream)
            stream.Dispose();
    }
}
