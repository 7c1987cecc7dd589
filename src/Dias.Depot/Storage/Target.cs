using System.Buffers;
using System.Security.Cryptography;
using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>What reading a copy found.</summary>
/// <param name="State">Null if the copy could not be reached, which says nothing about it.</param>
/// <param name="Found">What its bytes gave, if they could be read.</param>
/// <param name="Cause">A sentence, unless it is good.</param>
internal readonly record struct Reading(CopyState? State, Fixity? Found, string? Cause);

/// <summary>One storage target, ready for use.</summary>
internal sealed class Target
{
    /// <summary>Small enough to stay in a core's cache between reading and hashing.</summary>
    private const int BufferSize = 1 << 18;

    private readonly Lock _oneReader = new();

    /// <param name="depot">Whose target it is.</param>
    /// <param name="settings">How it is set up.</param>
    /// <param name="keys">For S3, instead of those that are kept for it.</param>
    public Target(DiasDepot depot, TargetSettings settings, S3Keys? keys = null)
    {
        depot.Folder.LabelFirstTargetIfUnused();
        var label = new TargetLabel(depot.Settings.Id, settings.Name);
        Settings = settings;
        Location = settings.Kind == TargetKind.S3 ? settings.Location : Path.GetFullPath(settings.Location, depot.Path);
        IStorageTarget store = settings.Kind switch
        {
            TargetKind.Disk => new DiskTarget(Location, label),
            TargetKind.Volume => new VolumeTarget(Location, label, settings.Capacity, settings.Shelf),
            _ => OpenS3(depot.Folder, settings, label, keys),
        };
        Store = depot.WrapTarget?.Invoke(store) ?? store;
    }

    public TargetSettings Settings { get; }

    public string Name => Settings.Name;

    /// <summary>An absolute folder, or a URL.</summary>
    public string Location { get; }

    public IStorageTarget Store { get; }

    public bool IsVolume => Settings.Kind == TargetKind.Volume;

    public bool IsRetired => Settings.State == TargetState.Retired;

    /// <summary>Why it cannot be used now, or null if it can.</summary>
    public IOException? Obstacle()
    {
        try
        {
            Store.Probe();
            return null;
        }
        catch (IOException e)
        {
            return e;
        }
    }

    /// <summary>Returns when it can be used. For a volume it says what to mount and waits, provided that someone is listening.</summary>
    public void Await(Step step)
    {
        var clock = step.Depot.Options.Clock;
        var (started, told) = (clock.GetTimestamp(), false);
        while (Obstacle() is { } obstacle)
        {
            if (obstacle is not VolumeOfflineException || step.Caller.Progress is null || clock.GetElapsedTime(started).TotalMinutes >= Settings.WaitMinutes)
                throw obstacle;
            if (!told)
                step.Report($"Waiting. {obstacle.Message}");
            told = true;
            step.Cancellation.WaitHandle.WaitOne(250);
            step.Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Reads a copy whole, on the calling thread, and holds it to what it should be.</summary>
    public Reading Check(string key, string? version, Fixity expected, Throttle throttle)
    {
        try
        {
            var found = Hash(key, version, throttle);
            return found == expected ? new Reading(CopyState.Good, found, null)
                : found.Size != expected.Size ? new Reading(CopyState.Corrupt, found, $"It has {found.Size} bytes instead of {expected.Size}.")
                : new Reading(CopyState.Corrupt, found, $"Its SHA-256 is {found.Checksum} instead of {expected.Checksum}.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A disk that is pulled out gives the same errors as a bad block or a lost file. The label tells them apart.
            return (e is TargetUnreachableException or UnauthorizedAccessException ? e : Obstacle()) is { } obstacle ? new Reading(null, null, obstacle.Message)
                : e is FileNotFoundException ? new Reading(CopyState.Missing, null, "It is gone.")
                : new Reading(CopyState.Corrupt, null, $"It cannot be read: {e.Message}");
        }
    }

    /// <summary>A small object whole, or null if it is large or cannot be read.</summary>
    public byte[]? TryRead(string key, string? version = null)
    {
        try
        {
            using var stream = Store.OpenRead(key, version);
            var bytes = stream.Length <= SafeXml.LargestLoaded ? new byte[stream.Length] : null;
            stream.ReadExactly(bytes);
            return bytes;
        }
        catch (IOException e) when (e is not TargetUnreachableException)
        {
            return null;
        }
    }

    /// <summary>
    /// Makes a key hold the expected bytes, read back. What a killed step left there is taken over if it is right, and
    /// set aside if not.
    /// </summary>
    /// <returns>The version, and where the former bytes now lie.</returns>
    public (string? Version, string? SetAside) Place(string key, Fixity expected, Action<Stream> write, Throttle throttle)
    {
        if (Store.Find(key) is { } present && present.Size == expected.Size && Hash(key, present.Version, throttle, orNothing: true) == expected)
            return (present.Version, null);
        var kept = Store.SetAside(key);
        var version = Store.Put(key, write);
        ReadBack(key, version, expected, throttle);
        return (version, kept);
    }

    public void ReadBack(string key, string? version, Fixity expected, Throttle throttle)
    {
        if (Hash(key, version, throttle) is var found && found != expected)
            throw new IOException($"{Store.Locate(key)} reads back with SHA-256 {found.Checksum}, " +
                $"not {expected.Checksum}. The medium, or the copy that it was made from, is faulty.");
    }

    /// <summary>Apart, so that the S3 library is loaded only by a depot that has such a target.</summary>
    private static S3Target OpenS3(DepotFolder folder, TargetSettings settings, TargetLabel label, S3Keys? keys) => new(
        new S3Place(settings.Location) { Endpoint = settings.Endpoint, Region = settings.Region, LockDays = settings.LockDays, IsCompliance = settings.IsCompliance },
        keys ?? StorageFile.LoadKeys(folder, settings.Name),
        label,
        folder.Scratch);

    private static Fixity Hash(Stream stream, Throttle throttle)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(BufferSize);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var size = 0L;
        for (int count; (count = stream.Read(buffer)) > 0; size += count)
        {
            hash.AppendData(buffer, 0, count);
            throttle.Pass(count);
        }
        ArrayPool<byte>.Shared.Return(buffer);
        return new Fixity(size, Checksum.Finish(hash));
    }

    private Fixity Hash(string key, string? version, Throttle throttle, bool orNothing = false)
    {
        try
        {
            using var stream = Store.OpenRead(key, version);
            if (!IsVolume)
                return Hash(stream, throttle);
            // Two readers would wind a tape back and forth.
            lock (_oneReader)
                return Hash(stream, throttle);
        }
        catch (IOException e) when (orNothing && e is not TargetUnreachableException)
        {
            return default;
        }
    }
}
