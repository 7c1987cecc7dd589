using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>The layout of a delivery. The dataset's files have a folder to themselves, so no label can reach the metadata.</summary>
internal static class Delivery
{
    public static readonly PackagePath Content = PackagePath.Parse("objects");
    public static readonly PackagePath Mets = PackagePath.Parse("metadata/METS.xml");
    public static readonly PackagePath Premis = PackagePath.Parse("metadata/premis.xml");
    public static readonly PackagePath Ddi = PackagePath.Parse("metadata/ddi.xml");
    public static readonly PackagePath DatasetJson = PackagePath.Parse("metadata/dataset.json");
    public static readonly PackagePath AgentsJson = PackagePath.Parse("metadata/agents.json");
    public static readonly PackagePath HarvestJson = PackagePath.Parse("metadata/harvest.json");

    /// <summary>The METS comes last, since it holds the checksums of the others.</summary>
    public static void WriteMetadata(string folder, Dataset dataset, HarvestRecord record, DataverseSource source)
    {
        PackageFile Write(PackagePath path, byte[] bytes)
        {
            Durable.WriteAllBytes(path.In(folder), bytes);
            return PackageFile.FromBytes(path, bytes, record.Harvested);
        }
        var agent = new Agent("URI", source.Address.AbsoluteUri.TrimEnd('/'), SafeText.Line(source.Name), "Dataverse Application");
        var codebook = Codebook.Of(dataset, agent.AgentName);
        var metadata = new FileTree("metadata",
        [
            Write(DatasetJson, Json.ToBytes(dataset.Data)),
            Write(AgentsJson, Json.ToBytes<Agent[]>([agent])),
            Write(HarvestJson, Json.ToBytes(record)),
            Write(Ddi, SafeXml.ToBytes(new XElement(codebook))),
            Write(Premis, SafeXml.ToBytes(new TransferPremis(record, agent).ToXml())),
        ]);
        Write(Mets, SafeXml.ToBytes(new TransferMets(record, metadata).ToXml(dataset.Description.Title ?? record.PersistentId, codebook)));
    }
}

/// <summary>A PREMIS agent, with the names that <c>agents.json</c> has for its parts.</summary>
internal sealed record Agent(string AgentIdentifierType, string AgentIdentifierValue, string AgentName, string AgentType);
