using System.CommandLine;
using Dias.Depot;

namespace Dias.Cli;

/// <summary>Options for sizes, and for limits that 0 removes.</summary>
internal static class Amounts
{
    public static Option<long?> Rate => Size("--rate", "Read at most this much a second. 0 means no limit.");

    public static Option<long?> Size(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "size",
        CustomParser = result =>
        {
            var size = ByteSize.Parse(result.Tokens[0].Value);
            if (size is null)
                result.AddError($"'{result.Tokens[0].Value}' is no size. Write it as 500000, 200MB, 1.5TB or 4GiB.");
            return size;
        },
    };

    /// <summary>What a limit becomes: as it was if nothing is given, and none if 0 is.</summary>
    public static T? Limit<T>(T? given, T? was = null) where T : struct, System.Numerics.INumber<T> => given is not { } value ? was : T.IsZero(value) ? null : value;
}
