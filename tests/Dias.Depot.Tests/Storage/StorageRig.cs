using System.Text.Json;
using Dias.Storage;

namespace Dias.Depot.Tests;

public enum Damage
{
    FlippedBit,
    CutShort,
    Deleted,
}

/// <summary>Targets for a test's depot, and harm to what lies on them.</summary>
internal static class StorageRig
{
    public static readonly Caller Admin = TestDepot.Administrator;

    public static TargetSettings AddTarget(this TestDepot test, string name, TargetKind kind = TargetKind.Disk, int? lockDays = null) => test.Depot.Targets.Add(Admin, new TargetSettings
    {
        Name = name,
        Kind = kind,
        Location = kind == TargetKind.S3 ? CephServer.WithKeys(CephServer.NewUrl()) : test.Temp[name],
        Shelf = kind == TargetKind.Volume ? "B-12" : null,
        LockDays = lockDays,
    });

    public static IStorageTarget Store(this TestDepot test, string target) => new Target(test.Depot, StorageFile.Load(test.Depot.Folder).Named(target)).Store;

    public static FixityReport Check(this TestDepot test, bool repair = false) => test.Depot.FixityChecks.Check(Admin, new FixityOptions { Repair = repair });

    public static MigrationStatus Migrate(this TestDepot test, string from, string to) => test.Depot.Migrations.Run(Admin, test.Depot.Migrations.Plan(Admin, from, to).Number);

    public static List<Holding> All(this TestDepot test) => [.. test.Depot.Holdings.All(Admin, new HoldingQuery())];

    /// <summary>All that <c>dias list</c> prints from.</summary>
    public static string Listing(this TestDepot test) =>
        JsonSerializer.Serialize(test.All().Select(holding => new { holding.Aic, holding.Sha256, Copies = holding.Copies.SelectMany(copies => copies).Select(copy => copy.Location) }));

    public static string TarKey(this Holding holding) => StorageKeys.Tar(holding.Aic.Id, holding.Aic.ActiveAip!.Id);

    public static string RevisionKey(this Holding holding) => StorageKeys.Revision(holding.Aic.Id, holding.Aic.Revision);

    public static string[] Targets(this Holding holding) => [.. holding.Copies[holding.Aic.ActiveAip!.Id].Select(copy => copy.Target)];

    public static string[] Codes(this IEnumerable<Finding> findings) => [.. findings.Select(finding => finding.Code).Distinct().Order()];

    public static byte[] Bytes(this IStorageTarget store, string key, string? version = null)
    {
        using var stream = store.OpenRead(key, version);
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <returns>What the key now holds.</returns>
    public static byte[]? Harm(this TestDepot test, string target, string key, Damage damage = Damage.FlippedBit, int? at = null)
    {
        var store = test.Store(target);
        var bytes = store.Bytes(key);
        bytes[at ?? bytes.Length / 2] ^= 1;
        bytes = damage == Damage.CutShort ? bytes[..(bytes.Length / 2)] : bytes;
        store.Delete(key);
        if (damage == Damage.Deleted)
            return null;
        store.Put(key, stream => stream.Write(bytes));
        return bytes;
    }

    /// <summary>Leaves an empty mount point, until the result is disposed of.</summary>
    public static IDisposable Unmount(this TestDepot test, string target)
    {
        Directory.Move(test.Temp[target], test.Temp[$"{target}.shelf"]);
        test.Temp.Folder(target);
        return new Tidy(() =>
        {
            Directory.Delete(test.Temp[target]);
            Directory.Move(test.Temp[$"{target}.shelf"], test.Temp[target]);
        });
    }

    public static void LoseCatalogue(this TestDepot test) => test.Reopen(() => File.Delete(Path.Combine(test.Depot.Path, "catalogue.db")));
}
