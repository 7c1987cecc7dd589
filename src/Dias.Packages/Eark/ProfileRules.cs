namespace Dias.Packages.Eark;

/// <summary>What the SIP specification (SIP1 to SIP31) and the DIP specification add to the package's METS.</summary>
internal static class ProfileRules
{
    private static readonly string[] OrganisationOrPerson = ["ORGANIZATION", "INDIVIDUAL"];

    private static readonly AgentRules Archivist = new("SIP10", "SIP11", OrganisationOrPerson, "SIP12", "SIP13", "SIP14");
    private static readonly AgentRules Submitter = new("SIP16", "SIP17", OrganisationOrPerson, "SIP18", "SIP19", "SIP20");
    private static readonly AgentRules Contact = new("SIP22", "SIP23", ["INDIVIDUAL"], "SIP24", "SIP25", NoteType: null);
    private static readonly AgentRules Preserver = new("SIP27", "SIP28", ["ORGANIZATION"], "SIP29", "SIP30", "SIP31");

    public static void Check(MetsFile mets, MetsElement root)
    {
        if (mets.Package.IsSip)
            CheckSip(mets, root);
        else if (mets.Package.PackageType == "DIP" || root["PROFILE"] == EarkTerms.DipProfile)
            CheckDip(mets, root);
    }

    private static void CheckDip(MetsFile mets, MetsElement root)
    {
        mets.RequireOneOf("DIP2", root, "PROFILE", EarkTerms.DipProfile);
        if (root.First("metsHdr") is { } header)
            mets.RequireOneOf("DIP3", header, "csip:OAISPACKAGETYPE", "DIP");
        foreach (var section in root.All("dmdSec").Where(section => section["STATUS"] != "CURRENT"))
            mets.Should("DIP4", section, "In a DIP, the STATUS of a <dmdSec> should be CURRENT.");
    }

    private static void CheckSip(MetsFile mets, MetsElement root)
    {
        if (!root.Has("LABEL"))
            mets.May("SIP1", root, "The package has no title in LABEL, which is optional.");
        mets.RequireOneOf("SIP2", root, "PROFILE", EarkTerms.SipProfile(mets.Version));
        if (root.First("metsHdr") is not { } header)
            return;
        if (header["RECORDSTATUS"] is not { } status)
            mets.May("SIP3", header, "<metsHdr> has no RECORDSTATUS, so the package counts as NEW.");
        else if (!EarkTerms.RecordStatuses.Contains(status))
            mets.May("SIP3", header, $"RECORDSTATUS is '{status}', but the vocabulary has {string.Join(", ", EarkTerms.RecordStatuses)}.");
        mets.RequireOneOf("SIP4", header, "csip:OAISPACKAGETYPE", "SIP");
        CheckIdentifier(mets, header, "SIP5", "SUBMISSIONAGREEMENT", mayRepeat: false);
        CheckIdentifier(mets, header, "SIP6", "PREVIOUSSUBMISSIONAGREEMENT", mayRepeat: true);
        CheckIdentifier(mets, header, "SIP7", "REFERENCECODE", mayRepeat: false);
        CheckIdentifier(mets, header, "SIP8", "PREVIOUSREFERENCECODE", mayRepeat: true);
        CheckAgents(mets, header);
    }

    private static void CheckIdentifier(MetsFile mets, MetsElement header, string code, string type, bool mayRepeat)
    {
        var identifiers = header.All("altRecordID").Where(id => id["TYPE"] == type).ToList();
        if (identifiers.Count == 0)
            mets.May(code, header, $"There is no <altRecordID> of the TYPE {type}, which is optional.");
        else if (identifiers.Count > 1 && !mayRepeat)
            mets.May(code, identifiers[1], $"There is more than one <altRecordID> of the TYPE {type}. Keep one.");
        foreach (var empty in identifiers.Where(id => string.IsNullOrWhiteSpace(id.Text)))
            mets.May(code, empty, $"The <altRecordID> of the TYPE {type} is empty. Give it a value, or leave it out.");
    }

    private static void CheckAgents(MetsFile mets, MetsElement header)
    {
        var agents = new SipAgents(header);
        mets.One("SIP9", header, agents.Archivists, "<agent> for the archival creator", FindingLevel.Info);
        mets.One("SIP26", header, agents.Preservers, "<agent> for the preserving organisation", FindingLevel.Info);
        if (agents.Contacts.Count == 0)
            mets.May("SIP21", header, "<metsHdr> has no <agent> for a contact person.");
        if (agents.Submitter is { } submitter)
            CheckAgent(mets, submitter, Submitter);
        else
            mets.Must("SIP15", header, "No <agent> says who submits the package. Add one with the ROLE CREATOR and the TYPE ORGANIZATION or INDIVIDUAL.");
        agents.Archivists.ForEach(agent => CheckAgent(mets, agent, Archivist));
        agents.Contacts.ForEach(agent => CheckAgent(mets, agent, Contact));
        agents.Preservers.ForEach(agent => CheckAgent(mets, agent, Preserver));
    }

    private static void CheckAgent(MetsFile mets, MetsElement agent, AgentRules rules)
    {
        mets.Require(rules.Role, agent, "ROLE");
        mets.RequireOneOf(rules.Type, agent, "TYPE", rules.Types);
        var isContact = rules.NoteType is null;
        if (string.IsNullOrWhiteSpace(agent.First("name")?.Text))
            mets.Report(isContact || mets.Version >= EarkVersion.V220 ? FindingLevel.Error : FindingLevel.Info, rules.Name, agent, "This <agent> has no name. Add it.");
        foreach (var note in agent.All("note").Where(note => string.IsNullOrWhiteSpace(note.Text)))
            mets.Should(rules.Note, note, "This <note> is empty. Give it a value, or leave it out.");
        if (rules.NoteType is { } code && mets.One(rules.Note, agent, agent.All("note"), "<note>", ifAbsent: null) is { } identification)
            mets.RequireOneOf(code, identification, "csip:NOTETYPE", "IDENTIFICATIONCODE");
    }

    private sealed record AgentRules(string Role, string Type, string[] Types, string Name, string Note, string? NoteType);
}
