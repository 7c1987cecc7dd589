using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Dias.Testing;

/// <summary>The bytes behind a listed file. Only a table has a bundle.</summary>
public sealed record ServedFile(byte[] Upload, List<(string Name, byte[] Bytes)>? Bundle);

/// <summary>A dataset on a <see cref="DataverseServer"/>. Tests change its JSON in place.</summary>
public sealed class ServedDataset
{
    private static int _lastId;

    private ServedDataset(JsonObject data, JsonObject version)
    {
        (Data, Versions) = (data, [version]);
        data["id"] = Interlocked.Increment(ref _lastId);
    }

    /// <summary>Without any version.</summary>
    public JsonObject Data { get; }

    /// <summary>Oldest first.</summary>
    public List<JsonObject> Versions { get; }

    public JsonObject Latest => Versions[^1];

    public Dictionary<long, ServedFile> Files { get; } = [];

    public string PersistentId => $"{Data["protocol"]}:{Data["authority"]}/{Data["identifier"]}";

    /// <summary>Version 1.0, without files.</summary>
    public static ServedDataset Create(string identifier, string title = "A study")
    {
        var field = new JsonObject { ["typeName"] = "title", ["multiple"] = false, ["typeClass"] = "primitive", ["value"] = title };
        return new(new JsonObject { ["protocol"] = "doi", ["authority"] = "10.5072", ["identifier"] = identifier }, new JsonObject
        {
            ["versionNumber"] = 1,
            ["versionMinorNumber"] = 0,
            ["versionState"] = "RELEASED",
            ["lastUpdateTime"] = "2024-01-01T00:00:00Z",
            ["metadataBlocks"] = new JsonObject { ["citation"] = new JsonObject { ["fields"] = new JsonArray(field) } },
            ["files"] = new JsonArray(),
        });
    }

    /// <summary>A case of the shared corpus. Where it lacks a file's bytes they are made up, and the listed checksum and size are set to fit.</summary>
    public static ServedDataset FromCorpus(string name)
    {
        var json = JsonNode.Parse(File.ReadAllText(Needs.Shared($"corpus/dataverse/{name}/dataset.json")))!;
        var data = (json["data"] ?? json).DeepClone().AsObject();
        var version = (data["latestVersion"] ?? data["datasetVersion"])!.AsObject();
        data.Remove(version.GetPropertyName());
        var dataset = data["identifier"] is null ? Create(name) : new ServedDataset(data, version);
        foreach (var (key, value) in version.ToList())
            dataset.Latest[key] = value?.DeepClone();
        var folder = Path.Combine(Needs.Shared("corpus/dataverse"), name == "drinks-api" ? "drinks" : name, "files");
        foreach (var entry in dataset.Latest["files"]!.AsArray())
            dataset.Fill(entry!, folder);
        return dataset;
    }

    public static JsonNode DataFile(JsonNode entry) => (entry["dataFile"] ?? entry["datafile"])!;

    public static long IdOf(JsonNode entry) => long.Parse($"{DataFile(entry)["id"]}");

    /// <summary>Adds a file to the latest version, and gives its entry. With <paramref name="table"/> it is a CSV upload behind a <c>.tab</c>.</summary>
    public JsonObject Add(string label, string text = "content", string? folder = null, bool table = false, string checksum = "MD5")
    {
        var file = new JsonObject { ["checksum"] = new JsonObject { ["type"] = checksum }, ["filesize"] = 0 };
        if (table)
            file["originalFileFormat"] = "text/csv";
        var entry = new JsonObject { ["label"] = label, ["directoryLabel"] = folder, ["restricted"] = false, ["dataFile"] = file };
        Latest["files"]!.AsArray().Add(entry);
        MakeUp(entry, Encoding.UTF8.GetBytes(text));
        return entry;
    }

    /// <summary>Adds a copy of the latest version under a new number, or as a draft if none is given.</summary>
    public JsonObject NewVersion(int? major = null, int? minor = null)
    {
        Versions.Add(Latest.DeepClone().AsObject());
        (Latest["versionNumber"], Latest["versionMinorNumber"], Latest["versionState"]) = (major, minor, major is null ? "DRAFT" : "RELEASED");
        return Latest;
    }

    private static byte[] Read(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        var bytes = new byte[entry.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private void Fill(JsonNode entry, string folder)
    {
        var label = $"{entry["label"]}";
        var (bundle, upload) = (Path.Combine(folder, $"{Path.GetFileNameWithoutExtension(label)}-bundle.zip"), Path.Combine(folder, $"{DataFile(entry)["originalFileName"] ?? label}"));
        if (File.Exists(bundle))
        {
            using var zip = ZipFile.OpenRead(bundle);
            Files[IdOf(entry)] = new ServedFile(Read(zip.Entries[1]), [.. zip.Entries.Select(member => (member.Name, Read(member)))]);
        }
        else if (File.Exists(upload))
            Serve(entry, File.ReadAllBytes(upload));
        else
            MakeUp(entry, Encoding.UTF8.GetBytes($"Stands in for {label}."));
    }

    private void MakeUp(JsonNode entry, byte[] upload)
    {
        var file = DataFile(entry);
        file["id"] ??= 1_000_000 + Interlocked.Increment(ref _lastId);
        string Digest(string type) => Convert.ToHexStringLower(CryptographicOperations.HashData(new HashAlgorithmName(type.Replace("-", "")), upload));
        if (file["md5"] is not null)
            file["md5"] = Digest("MD5");
        if (file["checksum"] is { } checksum)
            checksum["value"] = Digest($"{checksum["type"]}");
        foreach (var size in ((string[])["filesize", "originalFileSize"]).Where(size => file[size] is not null))
            file[size] = upload.Length;
        Serve(entry, upload);
    }

    private void Serve(JsonNode entry, byte[] upload)
    {
        var (file, stem) = (DataFile(entry), Path.GetFileNameWithoutExtension($"{entry["label"]}"));
        var original = (string?)file["originalFileName"] ?? stem + ($"{file["originalFileFormat"]}".Contains("spss") ? ".sav" : ".csv");
        (string, byte[]) Member(string ending) => (stem + ending, Encoding.UTF8.GetBytes($"<made ending=\"{ending}\"/>"));
        Files[IdOf(entry)] = new ServedFile(upload, file["originalFileFormat"] is null ? null :
            [Member(".tab"), (original, upload), Member(".RData"), Member("-ddi.xml"), Member("citation-endnote.xml"), Member("citation-ris.ris"), Member("citation-bib.bib")]);
    }
}
