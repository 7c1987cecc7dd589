using System.CommandLine;
using Dias.Depot;
using Dias.Storage;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>How a target is named and reached, and the terms that <c>storage add</c> and <c>storage set</c> share.</summary>
internal sealed class TargetOptions
{
    private readonly Option<long?> _capacity = Amounts.Size("--capacity", "Of a volume, such as 12TB.");
    private readonly Option<int?> _wait = Number("--wait", "How long work waits for a volume to be mounted; 60 at first.", "minutes"),
        _lockDays = Number("--lock-days", "Have S3 lock each new object for this long. 0 means no lock.", "days");
    private readonly Option<string> _shelf = Text("--shelf", "Where a volume is kept."),
        _endpoint = Text("--endpoint", "The server for an s3:// URL. By default $AWS_ENDPOINT_URL, or else Amazon.", "url"),
        _region = Text("--region", "For S3. By default $AWS_REGION, or else us-east-1.", "name"),
        _keys = KeysOption;
    private readonly Option<bool?> _compliance = TrueOrFalse("--compliance", "Lock in compliance mode, which nobody can lift.");

    public static Option<string> KeysOption =>
        Text("--keys", "A file with an S3 access key on one line and its secret on the next. By default $AWS_ACCESS_KEY_ID and $AWS_SECRET_ACCESS_KEY.", "file");

    public IEnumerable<Symbol> All => [_capacity, _shelf, _wait, _endpoint, _region, _keys, _lockDays, _compliance];

    public static Argument<string> Target(string name = "target") => Word(name, "A target's name, folder or URL. The first is named 'storage'.");

    /// <summary>Takes the server and region from where Amazon's own tools do.</summary>
    public static TargetSettings WithEnvironment(Invocation run, TargetSettings settings) => !S3Place.IsUrl(settings.Location) ? settings : settings with
    {
        Endpoint = settings.Location.StartsWith("s3:", StringComparison.OrdinalIgnoreCase)
            ? run.Variable("AWS_ENDPOINT_URL_S3") ?? run.Variable("AWS_ENDPOINT_URL")
            : null,
        Region = run.Variable("AWS_REGION") ?? run.Variable("AWS_DEFAULT_REGION"),
    };

    public static S3Keys? ReadKeys(string? file) => file is null ? null
        : File.ReadAllText(file).Split(['\r', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) is [var key, var secret] ? new S3Keys(key, secret)
        : throw new UsageException($"{file} must have two lines: the access key, and its secret.");

    public S3Keys? Keys(Invocation run) => ReadKeys(run.Get(_keys));

    public TargetSettings Apply(Invocation run, TargetSettings was) => was with
    {
        Capacity = Amounts.Limit(run.Get(_capacity), was.Capacity),
        Shelf = run.Get(_shelf) ?? was.Shelf,
        WaitMinutes = run.Get(_wait) ?? was.WaitMinutes,
        Endpoint = run.Get(_endpoint) ?? was.Endpoint,
        Region = run.Get(_region) ?? was.Region,
        LockDays = Amounts.Limit(run.Get(_lockDays), was.LockDays),
        IsCompliance = run.Get(_compliance) ?? (was.IsCompliance && run.Get(_lockDays) != 0),
    };
}
