using System.Globalization;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Dias.Files;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>A setting that can be changed by name. An empty value restores the default.</summary>
public sealed record Setting(string Key, string Meaning, Func<DepotSettings, string?> Get, Action<DepotSettings, string?> Set)
{
    /// <summary>Its value is a folder or a socket on the server.</summary>
    public bool IsPlace => Key is "work-areas" or "drop-folder" or "exchange-folder" or "description-folder" or "clamd";
}

public sealed record TrustedCertificate(string Thumbprint, string Subject, DateTime Expires);

/// <summary>The depot's settings and trusted certificates.</summary>
public sealed class Administration
{
    private readonly DiasDepot _depot;

    internal Administration(DiasDepot depot) => _depot = depot;

    public static IReadOnlyList<Setting> Settings { get; } =
    [
        new("name", "The institution, as packages name it.", settings => settings.Name, (settings, value) => settings.Name = value),
        new("quarantine-days", "Quarantine for deliveries under no agreement.",
            settings => $"{settings.QuarantineDays}", (settings, value) => settings.QuarantineDays = Number(value ?? "21", Agreement.MostQuarantineDays)),
        new("work-areas", "The folder that holds a folder for each tester.", settings => settings.WorkAreas, (settings, value) => settings.WorkAreas = Folder(value)),
        new("drop-folder", "Where deliveries are put to be received.", settings => settings.DropFolder, (settings, value) => settings.DropFolder = Folder(value)),
        new("exchange-folder", "Where DIPs and exported AICs go by default.", settings => settings.ExchangeFolder, (settings, value) => settings.ExchangeFolder = Folder(value)),
        new("description-folder", "The folder shared with a description system.",
            settings => settings.DescriptionFolder, (settings, value) => settings.DescriptionFolder = Folder(value)),
        new("clamd", "The virus scanner: the path of clamd's socket, or host:port.", settings => settings.Clamd, (settings, value) => settings.Clamd = value),
        new("clamd-limit", "The largest file to scan, in MiB; at most clamd's MaxFileSize.",
            settings => $"{settings.ClamdLimit}", (settings, value) => settings.ClamdLimit = Number(value ?? "25", 2047)),
        new("unpack-levels", "How deep archives inside a delivery are unpacked.",
            settings => $"{settings.UnpackLevels}", (settings, value) => settings.UnpackLevels = Number(value ?? "0", 20)),
        new("format-rules", "The rules to run on each delivery: validation, technical-metadata, preservation.",
            settings => Joined(settings.FormatRules?.Select(Name)), (settings, value) => settings.FormatRules = Words(value)?.Select(Purpose).Distinct().ToList()),
        new("accepted-formats", "The PUIDs that the depot accepts. Others are listed, not refused.",
            settings => Joined(settings.AcceptedFormats), (settings, value) => settings.AcceptedFormats = Words(value)),
    ];

    public DepotSettings Set(Caller caller, string key, string? value) => _depot.Run(caller, Operation.Configure, Roles.Administrator, step =>
    {
        var setting = Settings.FirstOrDefault(setting => setting.Key == key)
            ?? throw RefusedException.BadRequest($"There is no setting '{key}'. There are: {string.Join(", ", Settings.Select(setting => setting.Key))}.");
        step.Lock("settings", TimeSpan.FromSeconds(10));
        var settings = _depot.Settings;
        setting.Set(settings, string.IsNullOrWhiteSpace(value) ? null : SafeText.Line(value.Trim()));
        step.Log(Operation.Configure, $"{key} = {setting.Get(settings) ?? "(default)"}");
        step.Commit(() => _depot.Folder.Save(settings));
        return settings;
    });

    public IReadOnlyList<TrustedCertificate> Certificates(Caller caller) =>
        _depot.Read(caller, Roles.Overseers, _ => DetachedSignature.Trusted(_depot.Folder).Select(Describe).ToList());

    /// <summary>Trusts a certificate, in PEM or DER, as a signer of deliveries or as the authority behind signers.</summary>
    public TrustedCertificate Trust(Caller caller, byte[] certificate) => _depot.Run(caller, Operation.Configure, Roles.Administrator, step =>
    {
        try
        {
            using var loaded = X509CertificateLoader.LoadCertificate(certificate);
            step.Log(Operation.Configure, $"Trusts the certificate {loaded.Thumbprint}: {loaded.Subject}");
            step.Commit(() => Durable.WriteAllBytes(CertificateFile(loaded.Thumbprint), loaded.RawData, replace: true));
            return Describe(loaded);
        }
        catch (CryptographicException e)
        {
            throw RefusedException.BadRequest($"This is no X.509 certificate in PEM or DER: {e.Message}");
        }
    });

    public TrustedCertificate Distrust(Caller caller, string thumbprint) => _depot.Run(caller, Operation.Configure, Roles.Administrator, step =>
    {
        var known = DetachedSignature.Trusted(_depot.Folder).Select(Describe).FirstOrDefault(trusted => trusted.Thumbprint.Equals(thumbprint, StringComparison.OrdinalIgnoreCase))
            ?? throw RefusedException.NotFound($"No trusted certificate has the thumbprint {thumbprint}.");
        step.Log(Operation.Configure, $"No longer trusts the certificate {known.Thumbprint}: {known.Subject}");
        step.Commit(() => File.Delete(CertificateFile(known.Thumbprint)));
        return known;
    });

    private static TrustedCertificate Describe(X509Certificate2 certificate) => new(certificate.Thumbprint, certificate.Subject, certificate.NotAfter.ToUniversalTime());

    private static int Number(string value, int most) => int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= most
        ? number
        : throw RefusedException.BadRequest($"'{value}' is not a whole number from 0 to {most}.");

    private static string[]? Words(string? value) => value?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);

    private static string? Joined(IEnumerable<string>? words) => words is null ? null : string.Join(", ", words);

    private static string Name(RulePurpose purpose) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(purpose.ToString());

    /// <summary>Access copies are made when a DIP is ordered, not at ingest.</summary>
    private static RulePurpose Purpose(string name) =>
        Enum.GetValues<RulePurpose>().Where(purpose => purpose != RulePurpose.Access && Name(purpose) == name).Cast<RulePurpose?>().FirstOrDefault()
        ?? throw RefusedException.BadRequest($"'{name}' is none of validation, technical-metadata and preservation.");

    private static string? Folder(string? value) => value is null ? null : Path.GetFullPath(value);

    private string CertificateFile(string thumbprint) => Path.Combine(_depot.Folder.Trusted, $"{thumbprint}.cer");
}
