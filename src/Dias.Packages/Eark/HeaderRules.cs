using Dias.Packages.Exchange;

namespace Dias.Packages.Eark;

/// <summary>CSIP1 to CSIP16 and CSIP117: the root element and the header.</summary>
internal static class HeaderRules
{
    /// <summary>A time without a zone may be local anywhere.</summary>
    private static readonly TimeSpan ClockAllowance = TimeSpan.FromDays(1);

    public static void Check(MetsFile mets, MetsElement root)
    {
        var folder = mets.IsTop ? mets.Package.Root.Name : mets.Folder.Name;
        if (mets.Require("CSIP1", root, "OBJID") is { } id && !NamesFolder(id, folder))
            mets.Should("CSIP1", root, $"OBJID is '{id}', but the folder is named '{folder}'. They should be the same.");
        CheckCategory(mets, root);
        CheckInformationType(mets, root);
        if (mets.Require("CSIP6", root, "PROFILE") is { } profile && !(Uri.TryCreate(profile, UriKind.Absolute, out var url) && !url.IsFile))
            mets.Must("CSIP6", root, $"PROFILE is '{profile}', but must be the URL of a METS profile.");
        if (mets.One("CSIP117", root, root.All("metsHdr"), "<metsHdr>") is not { } header)
            return;
        mets.RequireTime("CSIP7", header, "CREATEDATE");
        CheckModified(mets, header);
        mets.RequireOneOf("CSIP9", header, "csip:OAISPACKAGETYPE", EarkTerms.PackageTypes);
        CheckSoftware(mets, header);
    }

    /// <summary>An id may need encoding to become a name.</summary>
    public static bool NamesFolder(string id, string folder) =>
        id == folder || PortableName.ForId(id) == folder || NameIndex.Composed(id) == NameIndex.Composed(PackagePath.DecodeHref(folder));

    private static void CheckCategory(MetsFile mets, MetsElement root)
    {
        if (mets.Require("CSIP2", root, "TYPE") is { } type && !EarkTerms.IsCategory(type, mets.Version))
            mets.Must("CSIP2", root, $"TYPE is '{type}', which is not in the vocabulary of content categories. Use one of its terms, or OTHER with csip:OTHERTYPE.");
        if (root["TYPE"] is "OTHER" or "Other" && mets.Require("CSIP3", root, "csip:OTHERTYPE", FindingLevel.Warning) is null && root["TYPE"] == "OTHER")
            mets.Must("CSIP2", root, "TYPE is OTHER, so csip:OTHERTYPE must name the category.");
    }

    private static void CheckInformationType(MetsFile mets, MetsElement root)
    {
        const string Attribute = "csip:CONTENTINFORMATIONTYPE";
        var type = root[Attribute];
        if (type is null)
            mets.Require("CSIP4", root, Attribute, mets.IsTop ? FindingLevel.Warning : FindingLevel.Error);
        else if (!EarkTerms.IsInformationType(type, mets.Version))
            mets.Must("CSIP4", root, $"{Attribute} is '{type}', which is not in the vocabulary. Use one of its terms, or OTHER.");
        else if (type == "OTHER" && mets.Require("CSIP5", root, "csip:OTHERCONTENTINFORMATIONTYPE") is null)
            mets.Must("CSIP4", root, $"{Attribute} is OTHER, so csip:OTHERCONTENTINFORMATIONTYPE must name the type.");
    }

    private static void CheckModified(MetsFile mets, MetsElement header)
    {
        if (header["LASTMODDATE"] is not { } text)
        {
            mets.Should("CSIP8", header, "<metsHdr> has no LASTMODDATE, which is needed once the package has been changed.");
            return;
        }
        mets.RequireTime("CSIP8", header, "LASTMODDATE");
        if (MetsFile.ParseTime(text) > mets.Package.Context.Clock.GetUtcNow() + ClockAllowance)
            mets.Must("CSIP8", header, $"LASTMODDATE is {text}, which is in the future.");
    }

    /// <summary>All must hold for one and the same agent, so the one that comes nearest is held to them.</summary>
    private static void CheckSoftware(MetsFile mets, MetsElement header)
    {
        static int Marks(MetsElement agent) => (agent["ROLE"] == "CREATOR" ? 1 : 0) + (agent["TYPE"] == "OTHER" ? 1 : 0) + (agent["OTHERTYPE"] == "SOFTWARE" ? 1 : 0);
        static bool HasVersion(MetsElement agent) => agent.All("note").ToList() is [var note] && note["csip:NOTETYPE"] == "SOFTWARE VERSION";
        if (header.All("agent").MaxBy(agent => (Marks(agent), HasVersion(agent))) is not { } software)
        {
            mets.Must("CSIP10", header, "<metsHdr> has no <agent>. Add one for the software that made the package.");
            return;
        }
        mets.RequireOneOf("CSIP11", software, "ROLE", "CREATOR");
        mets.RequireOneOf("CSIP12", software, "TYPE", "OTHER");
        mets.RequireOneOf("CSIP13", software, "OTHERTYPE", "SOFTWARE");
        if (Marks(software) < 3 && software["ROLE"] == "CREATOR" && header.All("agent").Skip(1).Any())
            mets.Must("CSIP11", header, "No one agent has all of ROLE CREATOR, TYPE OTHER and OTHERTYPE SOFTWARE.");
        if (mets.One("CSIP14", software, software.All("name"), "<name>") is { } name && string.IsNullOrWhiteSpace(name.Text))
            mets.Must("CSIP14", name, "The name of the software is empty.");
        if (mets.One("CSIP15", software, software.All("note"), "<note> with the software's version") is not { } version)
            return;
        if (string.IsNullOrWhiteSpace(version.Text))
            mets.Must("CSIP15", version, "The version of the software is empty.");
        mets.RequireOneOf("CSIP16", version, "csip:NOTETYPE", "SOFTWARE VERSION");
    }
}
