using System.Text.Json.Nodes;
using Dias.Files;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class IdentifyCommand
{
    public static void Add(CommandSet commands)
    {
        var paths = Paths("path", "A file, or a folder for all files below it.");
        commands.Add("identify", "Tell the formats of files, by PRONOM identifier. Needs no depot.", [paths], run =>
        {
            var identifier = FormatIdentifier.Load(run.Schemas);
            if (!identifier.IsOfficial)
                run.Print.Progress($"PRONOM is not installed, so only common formats are known. {SchemaLibrary.InstallAdvice}");
            return run.ForEach(run.Get(paths), path => Identify(path, identifier, run, followLink: true), AddNoFormat);
        });
    }

    private static void AddNoFormat(JsonObject failed) => (failed["puids"], failed["method"]) = (new JsonArray(), Identification.Unknown.MethodText);

    private static int Identify(string path, FormatIdentifier identifier, Invocation run, bool followLink)
    {
        switch (DiskEntry.At(path, followLink)?.Type)
        {
            case EntryType.Folder:
                var below = DiskEntry.List(path).Select(entry => Path.Join(path, entry.Name)).Order(StringComparer.Ordinal);
                return run.ForEach(below, entry => Identify(entry, identifier, run, followLink: false), AddNoFormat);
            case EntryType.File:
                var name = PackagePath.Parse(Path.GetFileName(path).Replace('\\', '_'));
                Print(path, identifier.Identify(PackageFile.FromDisk(name, path)), run.Print);
                return ExitCode.Done;
            case EntryType.Link:
                run.Print.Progress($"{path} is a link, which is not followed inside a folder.");
                return ExitCode.Done;
            case null:
                throw new FileNotFoundException($"There is no file or folder at '{SafeText.Line(path)}'.");
            default:
                throw new UsageException("This is a device, pipe or socket. Save its content to a file first.");
        }
    }

    private static void Print(string path, Identification result, Printer print) => print.Result(
        new JsonObject
        {
            ["path"] = SafeText.Line(path),
            ["puids"] = Printer.ToJson(result.Puids),
            ["method"] = result.MethodText,
            ["extensionMismatch"] = result.ExtensionMismatch,
            ["formats"] = new JsonArray([.. result.Formats.Select(ToJson)]),
        },
        () => print.Line($"{SafeText.Line(path)}: {result}{Remark(result)}"));

    private static string Remark(Identification result) =>
        !result.IsKnown ? "" : $" (by {result.MethodText}{(result.ExtensionMismatch ? "; the extension does not fit" : "")})";

    private static JsonObject ToJson(FileFormat format) =>
        new() { ["puid"] = format.Puid, ["name"] = format.Name, ["version"] = format.Version, ["mimeType"] = format.MimeType };
}
