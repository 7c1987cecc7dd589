namespace Dias.Packages;

/// <summary>
/// Carries a finding out of code that cannot go on reading, such as a stream over a damaged archive entry.
/// Whoever runs the check catches it and reports the finding.
/// </summary>
public sealed class BadPackageException(Finding finding, Exception? cause = null)
    : Exception(finding.Path.Length == 0 ? finding.Message : $"{finding.Path}: {finding.Message}", cause)
{
    public Finding Finding { get; } = finding;
}
