namespace Dias.Packages.Eark;

/// <summary>
/// Sorts the agents of a header into the parts that the SIP specification gives them. The specification marks a submitter and a contact
/// person alike, so the likeliest one is the submitter. An agent without a role takes the first part that is vacant.
/// </summary>
internal sealed class SipAgents
{
    public SipAgents(MetsElement? header)
    {
        var agents = header?.All("agent").Where(agent => agent["OTHERTYPE"] != "SOFTWARE").ToList() ?? [];
        Archivists = agents.FindAll(agent => agent["ROLE"] == "ARCHIVIST");
        Preservers = agents.FindAll(agent => agent["ROLE"] == "PRESERVATION");
        Submitter = agents.Where(agent => agent["ROLE"] is "CREATOR" or null || agent["OTHERROLE"] == "SUBMITTER").MaxBy(Likelihood);
        Contacts = agents.FindAll(agent => agent != Submitter && agent["ROLE"] == "CREATOR" && agent["TYPE"] is "INDIVIDUAL" or null);
        foreach (var agent in agents.Where(agent => agent != Submitter && agent["ROLE"] is null))
            (agent["TYPE"] == "INDIVIDUAL" ? Contacts : Archivists.Count == 0 ? Archivists : Preservers).Add(agent);
    }

    public List<MetsElement> Archivists { get; }

    public MetsElement? Submitter { get; }

    public List<MetsElement> Contacts { get; }

    public List<MetsElement> Preservers { get; }

    private static (bool, bool, bool, bool) Likelihood(MetsElement agent) => (
        agent.Has("ROLE"),
        agent["TYPE"] == "ORGANIZATION",
        agent["OTHERROLE"] == "SUBMITTER",
        agent.All("note").Any(note => note["csip:NOTETYPE"] == "IDENTIFICATIONCODE"));
}
