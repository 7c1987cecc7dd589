using System.CommandLine;
using System.CommandLine.Parsing;

namespace Dias.Cli;

/// <summary>Short ways to declare arguments and options. A <c>value</c> is what the help calls an option's value.</summary>
internal static class Symbols
{
    public static Argument<string> Word(string name, string description) => new(name) { Description = description };

    public static Argument<string[]> Words(string name, string description, bool required = true) =>
        new(name) { Description = description, Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore };

    /// <summary>Files and folders on this machine. Windows' shells leave <c>*</c> and <c>?</c> to the program, so there they are expanded here.</summary>
    public static Argument<string[]> Paths(string name, string description, bool required = true)
    {
        var paths = Words(name, description, required);
        // The parser takes an unknown option for one more path. Ingest would then preserve the others for good, without what the option meant.
        paths.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(token.Value)) is { } unknown)
                result.AddError($"There is no option '{unknown.Value}'.");
        });
        if (OperatingSystem.IsWindows())
            paths.CustomParser = result => [.. result.Tokens.SelectMany(token => Wildcards.Expand(token.Value))];
        return paths;
    }

    public static Argument<Guid> Id(string description, string name = "id") => new(name) { Description = description, CustomParser = ParseId };

    public static Argument<Guid?> OptionalId(string description) =>
        new("id") { Description = description, Arity = ArgumentArity.ZeroOrOne, CustomParser = result => ParseId(result) };

    public static Option<Guid?> IdOption(string name, string description, string value) =>
        new(name) { Description = description, HelpName = value, CustomParser = result => ParseId(result) };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    /// <summary>Null if it is not given, so that a command can leave a setting as it was.</summary>
    public static Option<bool?> TrueOrFalse(string name, string description) => new(name) { Description = description, HelpName = "true|false" };

    public static Option<int?> Number(string name, string description, string value) => new(name) { Description = description, HelpName = value };

    public static Option<string> Text(string name, string description, string value = "text", bool required = false) =>
        new(name) { Description = description, HelpName = value, Required = required };

    public static Option<string[]> Texts(string name, string description, string value = "text") => new(name) { Description = description, HelpName = value };

    public static Option<string> Reason(string description = "Why. It goes into the log.", bool required = true) => Text("--reason", description, required: required);

    public static Option<T> Choice<T>(string name, string description, T byDefault) where T : struct, Enum =>
        new(name) { Description = description, HelpName = Alternatives<T>(), DefaultValueFactory = _ => byDefault };

    public static Option<T?> OptionalChoice<T>(string name, string description) where T : struct, Enum =>
        new(name) { Description = description, HelpName = Alternatives<T>() };

    private static string Alternatives<T>() where T : struct, Enum => string.Join('|', Enum.GetNames<T>()).ToLowerInvariant();

    private static Guid ParseId(ArgumentResult result)
    {
        if (!Guid.TryParse(result.Tokens[0].Value, out var id))
            result.AddError($"'{result.Tokens[0].Value}' is no id. Ids look like 3f2a9c1e-…; 'dias list' and 'dias delivery list' show them.");
        return id;
    }
}
