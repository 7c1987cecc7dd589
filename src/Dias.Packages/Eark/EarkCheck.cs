using System.Xml;
using System.Xml.Schema;

namespace Dias.Packages.Eark;

/// <summary>One check of one package: what its METS files have in common, and the order of the work.</summary>
internal sealed class EarkCheck(FileTree root, CheckContext context)
{
    private readonly EarkVersion? _askedVersion = EarkTerms.ParseVersion(context.SpecVersion);
    private readonly XmlSchemaSet? _schemas = context.Schemas.Load(EarkTerms.MetsSchema, EarkTerms.CsipSchema, EarkTerms.SipSchema);
    private readonly List<MetadataFile> _descriptive = [];
    private MetsElement? _top;

    public FileTree Root => root;

    public CheckContext Context => context;

    public bool IsIngest => context.Purpose == CheckPurpose.Ingest;

    public ListedFiles Listed => field ??= new ListedFiles(root, context);

    /// <summary>The XML ids seen so far.</summary>
    public HashSet<string> Ids { get; } = [];

    public List<PackagePath> Representations { get; } = [.. root.FoldersIn(EarkTerms.RepresentationsFolder)];

    /// <summary>A profile does not tell 2.0.4 from 2.1.0, and only a SIP's tells 2.2.0.</summary>
    public EarkVersion Version => _askedVersion ?? (_top?["PROFILE"]?.Contains("v2-2-0", StringComparison.Ordinal) == true ? EarkVersion.V220 : EarkVersion.V210);

    public bool IsSip => PackageType == "SIP" || _top?["PROFILE"]?.Contains("earksip.dilcis.eu", StringComparison.OrdinalIgnoreCase) == true;

    public string? PackageType => _top?.First("metsHdr")?["csip:OAISPACKAGETYPE"];

    /// <summary>Version 1 came before the requirements, so ingest does not list how it departs from them.</summary>
    public bool IsExcused => IsIngest && IsVersion1;

    private bool IsVersion1 => PackageType is null && _top?["PROFILE"]?.Contains("eark-project.com", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The METS file of a folder, even if its name has other capitals.</summary>
    public static PackageFile? FindMets(FileTree root, PackagePath folder) => root.Find(folder / EarkTerms.MetsName)
        ?? root.FilesIn(folder).FirstOrDefault(file => file.Path.Name.Equals(EarkTerms.MetsName, StringComparison.OrdinalIgnoreCase));

    public PackageLayout Run()
    {
        if (FindMets(root, PackagePath.Root) is { } top)
        {
            Listed.Mark(top);
            if (_schemas is null)
                context.Findings.Add(SchemaCheck.NotInstalled(top.Path.Value, EarkTerms.MetsSchema));
            var allRead = Check(top, "CSIPSTR4");
            foreach (var file in Representations.Select(folder => FindMets(root, folder)).OfType<PackageFile>())
            {
                // Version 1 gives no checksum for a representation's METS.
                if (IsVersion1)
                    Listed.Mark(file);
                allRead &= Check(file, "CSIPSTR12");
            }
            Listed.Finish(reportUnlisted: allRead);
        }
        if (IsVersion1)
            context.Findings.Add(Finding.Warning("eark-version-1", EarkTerms.MetsName,
                "This is a package of E-ARK version 1. It can be ingested, but cannot meet the requirements of version 2."));
        FolderRules.Check(this, _top);
        return EarkLayout.Of(root, _top, [.. _descriptive.DistinctBy(file => file.Path)]);
    }

    public void AddDescriptive(PackageFile file, string? type) => _descriptive.Add(new MetadataFile(file.Path, type is "OTHER" or "" ? null : type));

    /// <summary>Reports a finding on a requirement. In ingest, one that leaves the content whole is at most a warning.</summary>
    public void Report(FindingLevel level, string code, string path, int? line, string message)
    {
        if (IsExcused || (IsIngest && level == FindingLevel.Info))
            return;
        var finding = level switch
        {
            FindingLevel.Error => context.Departure(code, path, message),
            FindingLevel.Warning => Finding.Warning(code, path, message),
            _ => Finding.Info(code, path, message),
        };
        context.Findings.Add(finding with { Line = line });
    }

    private bool Check(PackageFile file, string requirement)
    {
        var mets = new MetsFile(this, file);
        var files = new FileRules(mets);
        if (Version >= EarkVersion.V220)
            Ids.Clear();
        if (Read(mets, files, requirement) is not { } element)
            return false;
        HeaderRules.Check(mets, element);
        MetadataRules.Check(mets, element);
        files.CheckSection(element);
        new MapRules(mets, element).Check();
        if (mets.IsTop)
            ProfileRules.Check(mets, element);
        return true;
    }

    private MetsElement? Read(MetsFile mets, FileRules files, string requirement)
    {
        var path = mets.File.Path.Value;
        void Violation(SchemaViolation violation)
        {
            // The schema and the vocabulary disagree on these terms, and CSIP4 and CSIP62 judge them.
            if (!violation.Message.Contains(":CONTENTINFORMATIONTYPE'", StringComparison.Ordinal))
                context.Findings.Add(context.Departure("mets-schema", path, violation.Message) with { Line = violation.Line });
        }
        void OnFile(MetsElement top, MetsElement file)
        {
            _top ??= mets.IsTop ? top : null;
            files.CheckFile(top, file);
        }
        try
        {
            using var reader = SafeXml.Read(mets.File.OpenRead(), _schemas, Violation);
            if (MetsElement.Read(reader, anyCapitals: IsIngest, OnFile, context.Cancellation) is { } element)
            {
                _top ??= mets.IsTop ? element : null;
                return element;
            }
        }
        catch (XmlException e)
        {
            context.Findings.Add(SafeXml.Explain(e, path));
        }
        context.Findings.Add(Finding.Error(requirement, path,
            "This cannot be read as a METS document, so the files that it should list cannot be checked. Ask the sender for a new copy."));
        return null;
    }
}
