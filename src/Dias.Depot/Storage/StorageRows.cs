using Dias.Packages;

namespace Dias.Depot;

/// <summary>What the last check that reached a copy found.</summary>
public enum CopyState
{
    Good,

    /// <summary>It has other bytes than it should, or cannot be read from its medium.</summary>
    Corrupt,
    Missing,

    /// <summary>It agrees with its AIC but not with the catalogue, so the catalogue is the suspect.</summary>
    Disputed,
}

/// <summary>Something that storage should hold: a tar, an info file, a revision of an AIC or its checksum file, or a segment of the log.</summary>
internal sealed class StoredObjectRow
{
    public string Key { get; set; } = "";

    /// <summary>Null for a segment of the log.</summary>
    public Guid? Aic { get; set; }

    /// <summary>For a segment of the log: the sequence of its last entry.</summary>
    public long? LastEntry { get; set; }
    public long Size { get; set; }
    public string Sha256 { get; set; } = "";

    public static StoredObjectRow Of(string key, Guid? aic, Fixity fixity) => new() { Key = key, Aic = aic, Size = fixity.Size, Sha256 = fixity.Checksum.ToString() };

    /// <summary>A checksum that the catalogue has garbled matches no copy, and so comes to light in a check.</summary>
    public Fixity Expected() => new(Size, Checksum.TryParse(Sha256, out var checksum) ? checksum : default);
}

internal sealed class CopyRow
{
    public string Key { get; set; } = "";
    public string Target { get; set; } = "";

    /// <summary>Where the target keeps versions, the one that was written.</summary>
    public string? Version { get; set; }
    public CopyState State { get; set; }

    /// <summary>When it was last read back whole and right.</summary>
    public DateTime Verified { get; set; }

    /// <summary>When it was last read, whatever was found.</summary>
    public DateTime Checked { get; set; }

    /// <summary>The check or migration that last dealt with it, so that this takes each copy once.</summary>
    public Guid LastRun { get; set; }

    /// <summary>The migration that made it, and for which it stands in for the source's copy instead of adding to it.</summary>
    public Guid? MadeBy { get; set; }

    public static CopyRow Written(string key, string target, string? version, DateTime now) =>
        new() { Key = key, Target = target, Version = version, Verified = now, Checked = now };

    public void Found(CopyState state, DateTime now) => (State, Checked, Verified) = (state, now, state == CopyState.Good ? now : Verified);

    public Copy Describe(Target target) => new(Target, target.Store.Locate(Key), Verified) { State = State, Checked = Checked };
}

/// <summary>A key that storage may hold but should not: it is being written and not yet committed, or is to be deleted.</summary>
internal sealed class LooseKeyRow
{
    public string Key { get; set; } = "";

    /// <summary>The lock that is held while the key is being written.</summary>
    public string Owner { get; set; } = "";

    /// <summary>The names of the targets that may hold it, separated by slashes.</summary>
    public string Targets { get; set; } = "";

    /// <summary>An object lock or an offline volume keeps it, so only fixity checks try again.</summary>
    public bool IsDeferred { get; set; }
}
