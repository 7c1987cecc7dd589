using System.CommandLine;

namespace Dias.Cli;

/// <summary>Short ways to declare the arguments and options that the depot's commands keep needing.</summary>
internal static class Symbols
{
    public static Argument<Guid> Id(string description, string name = "id") => new(name)
    {
        Description = description,
        CustomParser = result =>
        {
            if (!Guid.TryParse(result.Tokens[0].Value, out var id))
                result.AddError($"'{result.Tokens[0].Value}' is no id. Ids look like 3f2a9c1e-…; 'dias list' and 'dias delivery list' show them.");
            return id;
        },
    };

    public static Argument<string> Word(string name, string description) => new(name) { Description = description };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string description, string value = "text", bool required = false) =>
        new(name) { Description = description, HelpName = value, Required = required };

    public static Option<string[]> Texts(string name, string description, string value) => new(name) { Description = description, HelpName = value };

    public static Option<string> Reason(string description = "Why. It goes into the log.", bool required = true) => Text("--reason", description, required: required);

    public static Option<T> Choice<T>(string name, string description, T byDefault) where T : struct, Enum =>
        new(name) { Description = description, HelpName = string.Join('|', Enum.GetNames<T>()).ToLowerInvariant(), DefaultValueFactory = _ => byDefault };
}
