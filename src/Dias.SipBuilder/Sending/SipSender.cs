using Dias.Packages;
using Microsoft.Win32.SafeHandles;

namespace Dias.SipBuilder;

/// <summary>Sends packages to the reception of a Dias depot through its API, one at a time.</summary>
public sealed class SipSender : IDisposable
{
    private const int ChunkBytes = 8 << 20, MostAttempts = 4;

    private readonly SendSettings _settings;
    private readonly DepotConnection _depot;
    private readonly SentJournal _journal;

    /// <param name="settings">Where to, and as whom.</param>
    /// <param name="network">Replaces the usual connection. It is disposed of with the sender.</param>
    /// <exception cref="ProjectException">The address is malformed, or would carry the secret in clear.</exception>
    public SipSender(SendSettings settings, HttpMessageHandler? network = null)
    {
        (_settings, _depot) = (settings, new DepotConnection(settings, network));
        _journal = new SentJournal(_depot.Address);
    }

    /// <summary>The files that are named, and the zips and tars directly in the folders that are.</summary>
    /// <exception cref="ProjectException">A path does not exist, or a folder has no package.</exception>
    public static IReadOnlyList<string> PackagesIn(IEnumerable<string> paths) => [.. paths.Select(SourcePath.Existing).SelectMany(PackagesAt).Distinct()];

    /// <summary>Uploads a package, with the info file beside a tar, and waits for the depot's answer. What is wrong with this package alone is a result.</summary>
    /// <param name="package">One of <see cref="PackagesIn"/>.</param>
    /// <param name="progress">Gets how much has been uploaded, from 0 to 1.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <exception cref="IOException">The depot cannot be reached.</exception>
    /// <exception cref="ProjectException">The depot does not let this client deliver.</exception>
    public async Task<SendResult> SendAsync(string package, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        var (file, uploads) = (new FileInfo(package), new List<Guid>());
        if (file.Exists && !_settings.SendsAgain && _journal.DeliveryOf(file) is { } earlier)
            return new SendResult(package, SendStatus.Earlier) { Delivery = earlier };
        try
        {
            await UploadAsync(package, uploads, progress, cancellation);
            if (file.Extension.Equals(".tar", StringComparison.OrdinalIgnoreCase) && Path.ChangeExtension(package, ".xml") is var info && File.Exists(info))
                await UploadAsync(info, uploads, progress: null, cancellation);
            var job = await DeliverAsync(uploads, cancellation);
            return job is { State: "succeeded", Result.Case: { } delivery }
                ? Received(file, delivery, job.Result.Findings)
                : new SendResult(package, SendStatus.Failed) { Error = job.Error ?? $"The depot's job has {job.State}.", Findings = job.Result?.Findings ?? [] };
        }
        catch (Exception e) when (e is DepotRefusedException or BadPackageException)
        {
            return new SendResult(package, SendStatus.Failed) { Error = e.Message };
        }
        finally
        {
            await DropAsync(uploads);
        }
    }

    public void Dispose() => _depot.Dispose();

    private static List<string> PackagesAt(string path)
    {
        if (!Directory.Exists(path))
            return [path];
        var found = Directory.EnumerateFiles(path).Where(IsPackage).Order(StringComparer.Ordinal).ToList();
        return found.Count > 0 ? found : throw new ProjectException($"'{path}' holds no zip or tar. A package that is a folder must be packed first.");
    }

    private static bool IsPackage(string path) =>
        Path.GetExtension(path).ToUpperInvariant() is ".ZIP" or ".TAR" && !new IgnoreRules().Ignores(Path.GetFileName(path));

    private static TResult Reading<TResult>(string path, Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadPackageException(SourceEntry.Unreadable(path, e), e);
        }
    }

    private static int ReadChunk(SafeFileHandle file, byte[] buffer, long offset, long size)
    {
        var count = RandomAccess.Read(file, buffer, offset);
        return count > 0 || offset == size ? count : throw new EndOfStreamException("It has become shorter.");
    }

    private SendResult Received(FileInfo file, Guid delivery, IReadOnlyList<Finding> findings)
    {
        var result = new SendResult(file.FullName, SendStatus.Received) { Delivery = delivery, Findings = findings };
        // One with errors is not noted, or the next run would pass it off as well received.
        if (result.HasErrors || _journal.Note(file, delivery))
            return result;
        var unnoted = Finding.Warning("send-unnoted", "", "The folder cannot be written, so sending it again would deliver this package twice.");
        return result with { Findings = [.. findings, unnoted] };
    }

    private async Task UploadAsync(string path, List<Guid> uploads, Action<double>? progress, CancellationToken cancellation)
    {
        using var file = Reading(path, () => File.OpenHandle(path));
        var size = RandomAccess.GetLength(file);
        var order = new { Name = Path.GetFileName(path), Size = size };
        var upload = await _depot.AskAsync<Upload>(HttpMethod.Post, "uploads", () => DepotConnection.Body(order), cancellation);
        uploads.Add(upload.Id);
        var buffer = new byte[Math.Min(ChunkBytes, size)];
        var attempt = 0;
        while (upload.Received < size)
        {
            try
            {
                // After a break, only the depot knows how much has arrived.
                if (attempt > 0)
                    upload = await _depot.AskAsync<Upload>(HttpMethod.Get, $"uploads/{upload.Id}", null, cancellation);
                var count = Reading(path, () => ReadChunk(file, buffer, upload.Received, size));
                upload = await AppendAsync(upload, buffer.AsMemory(0, count), cancellation);
                attempt = 0;
            }
            catch (Exception e) when (e is IOException || (e is DepotRefusedException && attempt > 0))
            {
                if (++attempt == MostAttempts)
                    throw;
                await Task.Delay(TimeSpan.FromSeconds(attempt * attempt), cancellation);
            }
            progress?.Invoke((double)upload.Received / size);
        }
    }

    private Task<Upload> AppendAsync(Upload upload, ReadOnlyMemory<byte> bytes, CancellationToken cancellation) => _depot.AskAsync<Upload>(
        HttpMethod.Patch, $"uploads/{upload.Id}", () => new ReadOnlyMemoryContent(bytes) { Headers = { { "Upload-Offset", $"{upload.Received}" } } }, cancellation);

    /// <summary>While the depot's job runs the uploads are its, and it removes them if it succeeds.</summary>
    private async Task<Job> DeliverAsync(List<Guid> uploads, CancellationToken cancellation)
    {
        var order = new { Uploads = uploads.ToArray(), Terms = new { _settings.Agreement } };
        var job = await _depot.AskAsync<Job>(HttpMethod.Post, "deliveries", () => DepotConnection.Body(order), cancellation);
        uploads.Clear();
        while (job.State is "queued" or "running")
            job = await _depot.AskAsync<Job>(HttpMethod.Get, $"jobs/{job.Id}?wait=2", null, cancellation);
        if (job.State != "succeeded")
            uploads.AddRange(order.Uploads);
        return job;
    }

    private async Task DropAsync(List<Guid> uploads)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        try
        {
            foreach (var id in uploads)
                await _depot.DeleteAsync($"uploads/{id}", patience.Token);
        }
        catch (Exception e) when (e is IOException or ProjectException or OperationCanceledException)
        {
            // The depot removes forgotten uploads after some days.
        }
    }

    private sealed record Upload(Guid Id, long Received);

    private sealed record Job(Guid Id, string State, string? Error = null, JobResult? Result = null);

    private sealed record JobResult(IReadOnlyList<Finding> Findings, Guid? Case = null);
}
