namespace Dias.Packages.Eark;

/// <summary>CSIP58 to CSIP79, CSIP113, CSIP114 and SIP32 to SIP35: the file section of one METS file.</summary>
internal sealed class FileRules(MetsFile mets)
{
    /// <summary>The specification and its schema name two of the attributes differently.</summary>
    private static readonly (string Code, string Name, string? NameInSchema)[] FormatAttributes =
    [
        ("SIP32", "sip:FILEFORMATNAME", null),
        ("SIP33", "sip:FILEFORMATVERSION", null),
        ("SIP34", "sip:FILEFORMATREGISTRY", "sip:FORMATREGISTRY"),
        ("SIP35", "sip:FILEFORMATKEY", "sip:FORMATREGISTRYKEY"),
    ];

    private readonly HashSet<string> _formatsStated = [];

    /// <summary>Whether a group's USE, or a division's LABEL, is the term or a path below it.</summary>
    public static bool IsOfKind(string? text, string term) =>
        text is not null && text.StartsWith(term, StringComparison.Ordinal) && (text.Length == term.Length || text[term.Length] == '/');

    public void CheckFile(MetsElement root, MetsElement file)
    {
        mets.RequireId("CSIP67", file);
        if (file["OWNERID"] is not null)
            mets.Require("CSIP73", file, "OWNERID", FindingLevel.Warning);
        if (file["ADMID"] is not null)
            mets.RequireTargets(FindingLevel.Warning, "CSIP74", file, "ADMID", MetadataRules.AdministrativeSections(root));
        if (file["DMDID"] is not null)
            mets.RequireTargets(FindingLevel.Warning, "CSIP75", file, "DMDID", root.All("dmdSec"));
        ReferenceRules.Content.Check(mets, file, mets.One("CSIP76", file, file.All("FLocat"), "<FLocat>"));
        foreach (var (code, name, nameInSchema) in FormatAttributes)
        {
            if ((file[name] ?? (nameInSchema is null ? null : file[nameInSchema])) is not { } value)
                continue;
            _formatsStated.Add(code);
            if (string.IsNullOrWhiteSpace(value))
                mets.Should(code, file, $"{name} is empty. Give it a value, or leave it out.");
        }
    }

    public void CheckSection(MetsElement root)
    {
        if (mets.One("CSIP58", root, root.All("fileSec"), "<fileSec>", FindingLevel.Warning) is not { } section)
            return;
        mets.RequireId("CSIP59", section);
        foreach (var group in section.All("fileGrp"))
            CheckGroup(root, group);
        if (!mets.IsTop)
            return;
        RequireGroup(FindingLevel.Warning, "CSIP60", section, EarkTerms.Documentation);
        RequireGroup(FindingLevel.Error, "CSIP113", section, EarkTerms.Schemas);
        RequireGroup(FindingLevel.Warning, "CSIP114", section, EarkTerms.Representations);
        foreach (var (code, name, _) in FormatAttributes.Where(attribute => mets.Package.IsSip && !_formatsStated.Contains(attribute.Code)))
            mets.May(code, section, $"No <file> has {name}, which is optional.");
    }

    private void RequireGroup(FindingLevel level, string code, MetsElement section, string use)
    {
        if (!section.All("fileGrp").Any(group => IsOfKind(group["USE"], use)))
            mets.Report(level, code, section, $"There is no <fileGrp> whose USE is {use}. Add one.");
    }

    private void CheckGroup(MetsElement root, MetsElement group)
    {
        mets.RequireTargets(FindingLevel.Warning, "CSIP61", group, "ADMID", MetadataRules.AdministrativeSections(root));
        CheckInformationType(group);
        if (mets.Require("CSIP64", group, "USE") is { } use)
            CheckUse(group, use);
        mets.RequireId("CSIP65", group);
        if (group.FileCount == 0)
            mets.Must("CSIP66", group, "<fileGrp> has no <file>. Remove the group.");
    }

    private void CheckInformationType(MetsElement group)
    {
        const string Type = "csip:CONTENTINFORMATIONTYPE", OtherType = "csip:OTHERCONTENTINFORMATIONTYPE";
        if (group[Type] is null && IsOfKind(group["USE"], EarkTerms.Representations))
            mets.Require("CSIP62", group, Type);
        else if (group[Type] is { } type && !EarkTerms.IsInformationType(type, mets.Version))
            mets.Must("CSIP62", group, $"{Type} is '{type}', which is not in the vocabulary. Use one of its terms, or OTHER.");
        if (group[Type] != "OTHER" && group[OtherType] is not null)
            mets.Must("CSIP63", group, $"{OtherType} may be given only when {Type} is OTHER.");
        else if (group[Type] == "OTHER" && mets.Require("CSIP63", group, OtherType) is { } other && EarkTerms.IsInformationType(other, mets.Version))
            mets.Must("CSIP63", group, $"'{other}' is a term of the vocabulary, and belongs in {Type}.");
    }

    private void CheckUse(MetsElement group, string use)
    {
        // In a representation's METS the path may start at the representation, as RODA-in's "Data" does.
        var below = mets.IsTop ? use : $"{mets.Folder.Value}/{use}";
        if (mets.IsTop && use.Split('/')[0] is not (EarkTerms.Documentation or EarkTerms.Schemas or EarkTerms.Representations or EarkTerms.Metadata))
            mets.Must("CSIP64", group, $"USE is '{use}', but must start with Documentation, Schemas, Representations or Metadata.");
        else if (!IsFolder(below) && !IsFolder(use) && !mets.Package.Representations.Exists(folder => mets.IsTop && IsFolder($"{folder.Value}/{use}")))
            mets.Must("CSIP64", group, $"USE is '{use}', but must be the path of a folder in the package.");
    }

    private bool IsFolder(string path) => mets.Package.Root.Folders.Any(folder => folder.Span.Equals(path.AsSpan().TrimEnd('/'), StringComparison.OrdinalIgnoreCase));
}
