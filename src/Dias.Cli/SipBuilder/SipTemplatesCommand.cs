using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.SipBuilder;

namespace Dias.Cli;

internal static class SipTemplatesCommand
{
    public static void Add(CommandSet commands)
    {
        var id = new Argument<string?>("id") { Description = "Print this template, as a start for your own.", Arity = ArgumentArity.ZeroOrOne };
        commands.Add("templates", "List the built-in templates and their fields.", [id], run =>
        {
            var chosen = run.Get(id) is { } name ? new SipProject().Template(name) : null;
            foreach (var template in chosen is null ? MetadataTemplate.BuiltIn : [chosen])
            {
                var fields = template.Fields.Where(field => !field.IsHidden).Select(field => field.Name).ToList();
                run.Print.Result(
                    new JsonObject { ["id"] = template.Id, ["title"] = template.Title, ["fields"] = Printer.ToJson(fields), ["text"] = template.Text },
                    chosen?.Text.TrimEnd() ?? $"{template.Id} ({template.Title}): {string.Join(", ", fields)}");
            }
            return ExitCode.Done;
        });
    }
}
