namespace Dias.Packages.Eark;

/// <summary>CSIP80 to CSIP112, CSIP116, CSIP118 and CSIP119: the structural map of one METS file.</summary>
internal sealed class MapRules(MetsFile mets, MetsElement root)
{
    private static readonly DivisionRules Documentation = new(EarkTerms.Documentation, "CSIP93", "CSIP94", "CSIP95", "CSIP96", "CSIP116");
    private static readonly DivisionRules Schemas = new(EarkTerms.Schemas, "CSIP97", "CSIP98", "CSIP99", "CSIP100", "CSIP118");
    private static readonly DivisionRules Content = new(EarkTerms.Representations, "CSIP101", "CSIP102", "CSIP103", "CSIP104", "CSIP119");

    private readonly List<MetsElement> _groups = [.. root.First("fileSec")?.All("fileGrp") ?? []];

    public void Check()
    {
        if (mets.One("CSIP80", root, root.All("structMap").Where(map => map["LABEL"] == "CSIP"), "<structMap> with the LABEL CSIP") is not { } map)
        {
            if (root.First("structMap") is { } other)
                mets.RequireOneOf("CSIP82", other, "LABEL", "CSIP");
            return;
        }
        mets.RequireOneOf("CSIP81", map, "TYPE", "PHYSICAL");
        mets.RequireId("CSIP83", map);
        if (mets.One("CSIP84", map, map.All("div"), "<div>") is not { } top)
            return;
        mets.RequireId("CSIP85", top);
        if (mets.Version == EarkVersion.V204 && mets.Require("CSIP86", top, "LABEL") is { } label && label != root["OBJID"])
            mets.Must("CSIP86", top, $"The LABEL of the top <div> is '{label}', but must be the OBJID, '{root["OBJID"]}'.");
        CheckMetadata(top);
        CheckDivision(top, Documentation, GroupsOf(Documentation), isExpected: mets.IsTop);
        CheckDivision(top, Schemas, GroupsOf(Schemas), isExpected: mets.IsTop);
        var withOwnMets = mets.IsTop ? CheckRepresentations(top) : [];
        CheckDivision(top, Content, GroupsOf(Content).FindAll(group => !withOwnMets.Contains(group)), isExpected: false);
    }

    private static IEnumerable<MetsElement> Labelled(MetsElement top, string label) => top.All("div").Where(div => div["LABEL"] == label);

    private List<MetsElement> GroupsOf(DivisionRules rules) => _groups.FindAll(group => FileRules.IsOfKind(group["USE"], rules.Label));

    private void CheckMetadata(MetsElement top)
    {
        const string What = "<div> with the LABEL Metadata";
        mets.One("CSIP90", top, Labelled(top, EarkTerms.Metadata), What);
        if (mets.One("CSIP88", top, Labelled(top, EarkTerms.Metadata), What) is not { } division)
            return;
        mets.RequireId("CSIP89", division);
        CheckSectionIds("CSIP91", division, "ADMID", [.. MetadataRules.AdministrativeSections(root)]);
        CheckSectionIds("CSIP92", division, "DMDID", [.. root.All("dmdSec")]);
    }

    /// <summary>2.0.4 demands all sections. Later versions advise the current ones.</summary>
    private void CheckSectionIds(string code, MetsElement division, string attribute, List<MetsElement> sections)
    {
        var isFirstVersion = mets.Version == EarkVersion.V204;
        var ids = division.Ids(attribute);
        mets.RequireTargets(FindingLevel.Error, code, division, attribute, sections);
        foreach (var section in sections.Where(section => section.Has("ID") && (isFirstVersion || section["STATUS"] != "SUPERSEDED") && !ids.Contains(section["ID"])))
            mets.Report(isFirstVersion ? FindingLevel.Error : FindingLevel.Warning, code, division,
                $"The {attribute} of the Metadata <div> lacks '{section["ID"]}'. Add it.");
    }

    private void CheckDivision(MetsElement top, DivisionRules rules, List<MetsElement> groups, bool isExpected)
    {
        // Content may be mapped folder by folder, under labels such as Representations/rep1.
        var hasParts = top.All("div").Any(div => FileRules.IsOfKind(div["LABEL"], rules.Label));
        FindingLevel? ifAbsent = !hasParts && (isExpected || groups.Count > 0) ? FindingLevel.Warning : null;
        var division = mets.One(rules.Division, top, Labelled(top, rules.Label), $"<div> with the LABEL {rules.Label}", ifAbsent);
        if (division is not null)
            mets.RequireId(rules.Id, division);
        bool PointsAtGroup(MetsElement pointer, List<MetsElement> among) => pointer.Has("FILEID") && among.Exists(group => group["ID"] == pointer["FILEID"]);
        foreach (var other in top.All("div").Where(div => !FileRules.IsOfKind(div["LABEL"], rules.Label)))
        {
            if (rules.Label.Equals(other["LABEL"], StringComparison.OrdinalIgnoreCase)
                || (mets.IsTop && !hasParts && other.All("fptr").Any(pointer => PointsAtGroup(pointer, groups))))
                mets.RequireOneOf(rules.LabelCode, other, "LABEL", rules.Label);
        }
        foreach (var pointer in Labelled(top, rules.Label).SelectMany(div => div.All("fptr")).Where(pointer => !PointsAtGroup(pointer, GroupsOf(rules))))
            ReportPointer(rules, pointer, FindingLevel.Error,
                $"The FILEID of this <fptr> is '{pointer["FILEID"]}', but must be the id of a <fileGrp> for {rules.Label}.");
        var pointedAt = top.Descendants("fptr").Select(pointer => pointer["FILEID"]).ToHashSet();
        foreach (var group in groups.Where(group => !pointedAt.Contains(group["ID"])))
            ReportPointer(rules, division ?? top, PointerLevel, $"No <fptr> points at the <fileGrp> '{group["ID"]}'. Add one to the {rules.Label} <div>.");
    }

    private FindingLevel PointerLevel => mets.Version >= EarkVersion.V220 ? FindingLevel.Warning : FindingLevel.Error;

    private void ReportPointer(DivisionRules rules, MetsElement at, FindingLevel level, string message)
    {
        mets.Report(PointerLevel, rules.Pointer, at, message);
        mets.Report(level, rules.FileId, at, message);
    }

    /// <returns>The file groups of the representations that have their own METS.</returns>
    private HashSet<MetsElement> CheckRepresentations(MetsElement top)
    {
        var unmapped = mets.Package.Representations.FindAll(folder => mets.Package.Root.Find(folder / EarkTerms.MetsName) is not null);
        bool IsFor(string? label, PackagePath folder) => folder.Span.Equals(label, StringComparison.OrdinalIgnoreCase);
        var groups = _groups.Where(group => unmapped.Exists(folder => IsFor(group["USE"], folder))).ToHashSet();
        foreach (var division in top.All("div").Where(div => div.First("mptr") is not null || unmapped.Exists(folder => IsFor(div["LABEL"], folder))).ToList())
        {
            mets.RequireId("CSIP106", division);
            var pointer = mets.One("CSIP109", division, division.All("mptr"), "<mptr>");
            var target = pointer is null ? null : CheckPointer(pointer);
            var expected = target is null ? null : $"{EarkTerms.Representations}/{target.Path.Parent.Name}";
            if (mets.Require("CSIP107", division, "LABEL") is { } label && expected is not null && label != expected
                && (mets.Version, label) != (EarkVersion.V204, EarkTerms.Representations))
                mets.Must("CSIP107", division, $"The LABEL of this <div> is '{label}', but must be '{expected}'.");
            groups.UnionWith(_groups.Where(group => group.Has("ID") && group["ID"] == pointer?["xlink:title"]));
            unmapped.RemoveAll(folder => folder == target?.Path.Parent || IsFor(division["LABEL"], folder));
        }
        foreach (var folder in unmapped)
            mets.Should("CSIP105", top, $"No <div> stands for '{folder}', which has its own METS. Add one with an <mptr>.");
        return groups;
    }

    private PackageFile? CheckPointer(MetsElement pointer)
    {
        mets.RequireOneOf("CSIP111", pointer, "xlink:type", "simple");
        mets.RequireOneOf("CSIP112", pointer, "LOCTYPE", "URL");
        if (mets.Require("CSIP108", pointer, "xlink:title") is { } title && !GroupsOf(Content).Exists(group => group["ID"] == title))
            mets.Must("CSIP108", pointer, $"xlink:title is '{title}', but must be the id of the representation's <fileGrp>.");
        var target = mets.Require("CSIP110", pointer, "xlink:href") is null ? null : mets.Package.Listed.Resolve(mets, "CSIP110", pointer, pointer);
        if (target is null || target.Path.Value.Split('/') is ["representations", _, EarkTerms.MetsName])
            return target;
        mets.Must("CSIP110", pointer, $"This <mptr> points at '{target.Path}', but must point at the METS.xml of a representation.");
        return null;
    }

    private sealed record DivisionRules(string Label, string Division, string Id, string LabelCode, string Pointer, string FileId);
}
