using System.Xml.Schema;

namespace Dias.Packages;

/// <summary>
/// Validates one document against its official schema. Where that is not installed, the project's own profile can show
/// that a document is good, but not that it is bad, since the profile allows less.
/// </summary>
internal sealed class DocumentSchema
{
    private readonly List<SchemaViolation> _violations = [];
    private readonly CheckContext _context;
    private readonly string _code, _path, _official;
    private readonly bool _isOfficial;

    public DocumentSchema(CheckContext context, string code, string path, string official, string? own)
    {
        (_context, _code, _path, _official) = (context, code, path, official);
        Set = context.Schemas.Load(official);
        _isOfficial = Set is not null;
        Set ??= own is null ? null : OwnSchemas.Load(own);
    }

    public XmlSchemaSet? Set { get; }

    public void Note(SchemaViolation violation)
    {
        // .NET alone demands a prefix for an attribute that the PREMIS schema gives a default.
        var isDotNetsOwn = violation.Message.Contains("Default attribute", StringComparison.Ordinal) && violation.Message.Contains("xlink", StringComparison.Ordinal);
        if (!isDotNetsOwn && _violations.Count < FindingList.MostOfOneKind)
            _violations.Add(violation);
    }

    /// <param name="isKnown">Picks out the known departures of real tools, which the caller reports in its own words.</param>
    /// <param name="asWarnings">The document is not needed for integrity, and real tools are known to get it wrong.</param>
    public void Report(Func<SchemaViolation, bool>? isKnown = null, bool asWarnings = false)
    {
        var (findings, name) = (_context.Findings, Path.GetFileName(_official));
        if (!_isOfficial)
        {
            findings.Add(Set is null || _violations.Count > 0
                ? SchemaCheck.NotInstalled(_path, _official)
                : Finding.Info("schema-own-profile", _path, $"Valid against the profile schema of Dias, since {name} is not installed. {SchemaLibrary.InstallAdvice}"));
            return;
        }
        if (_violations.Count == 0)
            findings.Add(Finding.Info("schema-valid", _path, $"Valid against {name}."));
        foreach (var violation in _violations.Where(violation => isKnown?.Invoke(violation) != true))
        {
            var message = $"Fails {name}: {violation.Message}";
            findings.Add((asWarnings ? Finding.Warning(_code, _path, message) : _context.Departure(_code, _path, message)) with { Line = violation.Line });
        }
    }
}
