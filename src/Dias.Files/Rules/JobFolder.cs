using Dias.Packages;

namespace Dias.Files;

/// <summary>A scratch folder for one job, with a copy of the source under a name that no tool can take for an option or an address.</summary>
internal sealed class JobFolder : IDisposable
{
    private const string OutputFolder = "out";

    private readonly FormatRule _rule;
    private readonly string _input, _output;

    public JobFolder(RuleJob job, CheckContext context)
    {
        _rule = job.Rule;
        // Tools choose their decoder by the extension. One that does not fit the identified format is withheld, and they go by the content.
        var extensions = job.Format.Formats.Where(format => _rule.Puids.Contains(format.Puid)).SelectMany(format => format.Extensions)
            .Where(extension => extension.All(char.IsAsciiLetterOrDigit)).ToList();
        _input = extensions.Contains(job.Source.Path.Extension) ? $"file.{job.Source.Path.Extension}" : "file.bin";
        _output = $"{OutputFolder}/file.{_rule.OutputExtension}";
        Folder = Path.GetFullPath(Path.Join(context.ScratchFolder ?? Path.GetTempPath(), $"dias-rule-{Guid.NewGuid():N}"));
        try
        {
            if (!OperatingSystem.IsWindows())
                Directory.CreateDirectory(Folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            new FileTree("scratch", [job.Source.At(PackagePath.Parse(_input))], [PackagePath.Parse(OutputFolder)]).Unpack(Folder, context.Cancellation);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Folder { get; }

    public IEnumerable<string> Arguments => _rule.Arguments.Select(argument =>
        argument.Replace(FormatRule.Input, _input).Replace(FormatRule.Output, _output).Replace(FormatRule.OutputFolder, OutputFolder));

    /// <summary>What the tool wrote; null if nothing. A link is refused, since it could point at what the tool itself may not see.</summary>
    public PackageFile? Made(PackagePath path) =>
        DiskEntry.At(Path.Join(Folder, OutputFolder))?.Type == EntryType.Folder && DiskEntry.At(Path.Join(Folder, _output)) is { Type: EntryType.File, Size: > 0 }
            ? PackageFile.FromDisk(path, Path.Join(Folder, _output))
            : null;

    public void Dispose() => Disk.Delete(Folder);
}
