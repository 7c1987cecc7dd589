using System.Text;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>Hands files out of the depot. Each is whole or absent, is read back, and has its checksum beside it.</summary>
internal static class Outbox
{
    public static string Folder(Step step, string? folder)
    {
        var full = Path.GetFullPath(folder ?? step.Depot.Folder.Exchange);
        return DepotFolder.IsWithin(full, step.Depot.Path) && !DepotFolder.IsWithin(full, step.Depot.Folder.Exchange)
            ? throw RefusedException.BadRequest($"{full} lies in the depot's own folder. Name one outside it.")
            : full;
    }

    public static Exported Write(Step step, string? folder, string name, Action<Stream> write)
    {
        var path = Path.Combine(Folder(step, folder), name);
        // In the exchange folder, what has the name is an earlier export of the same AIC, or one that was cut short.
        if (folder is not null && Path.Exists(path))
            throw RefusedException.BadRequest($"{path} exists already. Move it away, or name another folder.");
        var fixity = HashedWrite.ToFile(path, write);
        using (var written = Durable.OpenUncached(path))
        {
            if (HashingCopy.Run(written, Stream.Null, step.Cancellation) != fixity)
                throw new IOException($"{path} does not read back as it was written. Do not use it; the disk is faulty.");
        }
        Durable.WriteAllBytes($"{path}.sha256", Encoding.UTF8.GetBytes($"{fixity.Checksum}  {name}\n"), replace: true);
        return new Exported(path, fixity);
    }
}
