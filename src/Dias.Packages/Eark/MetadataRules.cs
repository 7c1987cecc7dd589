namespace Dias.Packages.Eark;

/// <summary>CSIP17 to CSIP57: descriptive and administrative metadata.</summary>
internal static class MetadataRules
{
    private static readonly SectionRules Descriptive = new("CSIP18", "CSIP20", "CSIP21", "CSIP25", ReferenceRules.Descriptive);
    private static readonly SectionRules Provenance = new("CSIP33", "CSIP34", "CSIP35", "CSIP39", ReferenceRules.Provenance);
    private static readonly SectionRules Rights = new("CSIP46", "CSIP47", "CSIP48", "CSIP52", ReferenceRules.Rights);

    public static IEnumerable<MetsElement> AdministrativeSections(MetsElement root) => root.All("amdSec").SelectMany(section => section.Children);

    public static void Check(MetsFile mets, MetsElement root)
    {
        CheckDescriptive(mets, root);
        CheckAdministrative(mets, root);
    }

    private static void CheckDescriptive(MetsFile mets, MetsElement root)
    {
        foreach (var section in root.All("dmdSec"))
        {
            mets.RequireTime("CSIP19", section, "CREATED");
            if (CheckSection(mets, section, Descriptive) is not { } file)
                continue;
            CheckPlace(mets, "CSIPSTR7", section, file, EarkTerms.DescriptiveFolder);
            if (mets.IsTop && section["STATUS"] != "SUPERSEDED" && section.First("mdRef") is { } reference)
                mets.Package.AddDescriptive(file, reference["MDTYPE"] == "OTHER" ? reference["OTHERMDTYPE"] : reference["MDTYPE"]);
        }
        var unlisted = Unlisted(mets, EarkTerms.DescriptiveFolder);
        if (root.First("dmdSec") is null)
            ReportAbsent(mets, "CSIP17", root, "<dmdSec>", unlisted);
        foreach (var file in unlisted)
            mets.Must("CSIP21", root, $"No <mdRef> of a <dmdSec> points at '{file.Path}'. Add one.");
    }

    private static void CheckAdministrative(MetsFile mets, MetsElement root)
    {
        if (root.All("amdSec").Skip(1).FirstOrDefault() is { } second)
            mets.Should("CSIP31", second, "There is more than one <amdSec>. All administrative metadata should be in one.");
        foreach (var section in AdministrativeSections(root))
        {
            if (section.Name == "rightsMD")
                CheckSection(mets, section, Rights);
            else if (section.Name == "digiprovMD" && CheckSection(mets, section, Provenance) is { } file)
                CheckPlace(mets, "CSIPSTR6", section, file, EarkTerms.PreservationFolder);
            else if (section.Name != "digiprovMD" && section.First("mdRef") is { } reference)
                ReferenceRules.Unspecified.Check(mets, reference, reference);
        }
        var unlisted = Unlisted(mets, EarkTerms.PreservationFolder);
        if (root.First("amdSec") is null)
            ReportAbsent(mets, "CSIP31", root, "<amdSec>", unlisted);
        if (unlisted.Count > 0 || !AdministrativeSections(root).Any(section => section.Name == "digiprovMD"))
            ReportAbsent(mets, "CSIP32", root, "<digiprovMD>", unlisted);
    }

    private static PackageFile? CheckSection(MetsFile mets, MetsElement section, SectionRules rules)
    {
        mets.RequireId(rules.Id, section);
        if (section["STATUS"] is null)
            mets.Should(rules.Status, section, $"<{section.Name}> has no STATUS. Mark it as CURRENT or SUPERSEDED.");
        else
            mets.RequireOneOf(rules.Status, section, "STATUS", "CURRENT", "SUPERSEDED");
        if (mets.One(rules.Reference, section, section.All("mdRef"), "<mdRef>", FindingLevel.Warning) is not { } reference)
            return null;
        mets.RequireOneOf(rules.Type, reference, "MDTYPE", EarkTerms.MetadataTypes);
        return rules.File.Check(mets, reference, reference);
    }

    private static void CheckPlace(MetsFile mets, string code, MetsElement section, PackageFile file, PackagePath folder)
    {
        if (!$"/{file.Path.Value}".Contains($"/{folder}/", StringComparison.Ordinal))
            mets.Should(code, section, $"'{file.Path}' should lie in {folder}.");
    }

    /// <summary>These sections are for metadata that exists, so without any their absence is only noted.</summary>
    private static void ReportAbsent(MetsFile mets, string code, MetsElement root, string section, List<PackageFile> unlisted)
    {
        if (unlisted.Count > 0)
            mets.Must(code, root, $"There is no {section} for '{unlisted[0].Path}'. Add one.");
        else if (mets.IsTop)
            mets.May(code, root, $"There is no {section}. Add one if there is such metadata.");
    }

    private static List<PackageFile> Unlisted(MetsFile mets, PackagePath folder) =>
        [.. mets.Package.Root.Below(mets.Folder / folder).Where(file => !ListedFiles.IsPlaceholder(file) && !mets.Package.Listed.IsListed(file))];

    private sealed record SectionRules(string Id, string Status, string Reference, string Type, ReferenceRules File);
}
