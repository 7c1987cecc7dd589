using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>The log's head at one time, signed. Kept outside the depot, it shows a log that was cut short or written anew.</summary>
/// <param name="Depot">The depot's id.</param>
/// <param name="Sequence">The last entry then.</param>
/// <param name="Hash">That entry's hash.</param>
/// <param name="Time">UTC in ISO 8601.</param>
/// <param name="PublicKey">An ECDSA P-256 key: SubjectPublicKeyInfo in base64.</param>
/// <param name="Signature">Over <see cref="SignedText"/> with SHA-256: DER in base64.</param>
public sealed record Checkpoint(Guid Depot, long Sequence, string Hash, string Time, string PublicKey, string Signature)
{
    /// <exception cref="FormatException">The text is no checkpoint.</exception>
    public static Checkpoint Parse(string json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, DepotJson.Default.Checkpoint) is { Hash: not null, Time: not null, PublicKey: not null, Signature: not null } checkpoint
                ? checkpoint
                : throw new JsonException("A field is missing.");
        }
        catch (JsonException e)
        {
            throw new FormatException($"This is not what 'dias log checkpoint' writes: {e.Message}", e);
        }
    }

    public string SignedText() => FormattableString.Invariant($"dias-checkpoint 1 {Depot} {Sequence} {Hash} {Time}\n");

    public string ToJson() => JsonSerializer.Serialize(this, DepotJson.Default.Checkpoint);

    /// <summary>Makes the depot's key if it has none. The caller holds the lock for that.</summary>
    internal static Checkpoint Sign(DepotFolder folder, LogEntry head, DateTime now)
    {
        if (!File.Exists(folder.SigningKey))
        {
            using var made = ECDsa.Create(ECCurve.NamedCurves.nistP256);
            DepotFolder.Close(Directory.CreateDirectory(Path.GetDirectoryName(folder.SigningKey)!).FullName);
            Durable.WriteAllBytes(folder.SigningKey, Encoding.ASCII.GetBytes(made.ExportPkcs8PrivateKeyPem()));
        }
        using var key = LoadKey(folder);
        var unsigned = new Checkpoint(folder.Settings.Id, head.Sequence, head.Hash, SafeXml.Time(now), PublicKeyOf(key), "");
        return unsigned with { Signature = Convert.ToBase64String(key.SignData(unsigned.SignedBytes(), HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence)) };
    }

    /// <param name="folder">The depot.</param>
    /// <param name="entry">The log's entry with this checkpoint's sequence, if it has one.</param>
    internal IEnumerable<Finding> Verify(DepotFolder folder, LogEntry? entry)
    {
        if (!HasRightSignature())
        {
            yield return Finding.Error("checkpoint-signature", "checkpoint", "The checkpoint does not match its signature. It has been edited or damaged.");
            yield break;
        }
        using var key = File.Exists(folder.SigningKey) ? LoadKey(folder) : null;
        if (key is null || PublicKeyOf(key) != PublicKey)
            yield return Finding.Warning("checkpoint-other-key", "checkpoint",
                "The checkpoint was not signed with the key that this depot has now. It counts only if you know where it has been kept.");
        if (entry is null)
            yield return Finding.Error("log-cut-off", $"entry {Sequence}", $"The log had {Sequence} entries at {Time}, but entry {Sequence} is gone. Its end has been cut off.");
        else if (entry.Hash != Hash)
            yield return Finding.Error("log-rewritten", $"entry {Sequence}",
                $"Entry {Sequence} is not the one that was signed at {Time}. The log has been written anew, or is another depot's.");
    }

    private static ECDsa LoadKey(DepotFolder folder)
    {
        var key = ECDsa.Create();
        key.ImportFromPem(File.ReadAllText(folder.SigningKey));
        return key;
    }

    private static string PublicKeyOf(ECDsa key) => Convert.ToBase64String(key.ExportSubjectPublicKeyInfo());

    private byte[] SignedBytes() => Encoding.UTF8.GetBytes(SignedText());

    private bool HasRightSignature()
    {
        try
        {
            using var key = ECDsa.Create();
            key.ImportSubjectPublicKeyInfo(Convert.FromBase64String(PublicKey), out _);
            return key.VerifyData(SignedBytes(), Convert.FromBase64String(Signature), HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence);
        }
        catch (Exception e) when (e is CryptographicException or FormatException)
        {
            return false;
        }
    }
}
