using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>For commands whose result is one document.</summary>
internal static class FileOutput
{
    public static Option<string> Option => Text("--out", "Write it to this new file, or into this folder, instead of printing it.", "path");

    public static int Write(Invocation run, string? target, Func<ReportFile> make)
    {
        if (File.Exists(target))
            throw new UsageException($"{target} exists already. Move it away, or name another file.");
        var document = make();
        if (target is null)
        {
            var text = System.Text.Encoding.UTF8.GetString(document.Bytes);
            run.Print.Result(new JsonObject { ["name"] = document.Name, ["content"] = text }, text.TrimEnd());
            return ExitCode.Done;
        }
        var path = Path.GetFullPath(Directory.Exists(target) ? Path.Combine(target, document.Name) : target);
        Durable.WriteAllBytes(path, document.Bytes);
        run.Print.Result(new JsonObject { ["path"] = path }, path);
        return ExitCode.Done;
    }
}
