using System.Net;
using System.Text.Json;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>GET requests to one installation, with retries, and with redirects followed by hand so that the key stays with it.</summary>
internal sealed class Connection(DataverseSource source, HarvestOptions options, CancellationToken cancellation) : IDisposable
{
    private const int MostRedirects = 5;
    private const int LongestErrorBody = 4096;

    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(15);

    private readonly HttpClient _http = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = !source.Address.IsLoopback })
    {
        Timeout = options.SilenceLimit,
    };

    /// <summary>Gives <paramref name="read"/> the body of an answer with status 200, and no other. It is called anew if the body breaks off.</summary>
    /// <exception cref="DataverseException">All attempts failed.</exception>
    public T Get<T>(string pathAndQuery, long mostBytes, Func<Stream, T> read)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                using var response = Follow(new Uri(source.Address, "api/" + pathAndQuery));
                if (response.StatusCode != HttpStatusCode.OK)
                    throw Refusal(response);
                using var body = Body(response, mostBytes);
                return read(body);
            }
            catch (DataverseException e) when (e.IsPassing && attempt < options.Retries)
            {
                var backOff = options.FirstRetryDelay * Math.Pow(2, Math.Min(attempt, 20));
                var wait = TimeSpan.FromTicks(Math.Min(Math.Max(backOff.Ticks, e.RetryAfter.Ticks), LongestWait.Ticks));
                options.Progress?.Invoke($"{e.Message} Trying again in {wait.TotalSeconds:0.#} s.");
                Task.Delay(wait, options.Clock, cancellation).GetAwaiter().GetResult();
            }
        }
    }

    /// <summary>Dataverse quotes a key that it refuses, so all words from outside pass through here.</summary>
    public string WithoutKey(string text) =>
        SafeText.Line(source.Key is { } key ? text.Replace(key.Secret, key.ToString(), StringComparison.OrdinalIgnoreCase) : text);

    public void Dispose() => _http.Dispose();

    /// <summary>The installation's own origin, or the step up from HTTP to HTTPS on its host.</summary>
    private bool IsOwn(Uri address) => address.IdnHost == source.Address.IdnHost
        && ((address.Scheme == source.Address.Scheme && address.Port == source.Address.Port)
            || (address is { Scheme: "https", IsDefaultPort: true } && source.Address.IsDefaultPort));

    private HttpResponseMessage Follow(Uri address)
    {
        for (var redirects = 0; redirects <= MostRedirects; redirects++)
        {
            var response = Send(address);
            if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308) || response.Headers.Location is not { } location)
                return response;
            response.Dispose();
            if (!Uri.TryCreate(address, location, out var next) || (next.Scheme != "https" && next.Scheme != address.Scheme))
                throw new DataverseException("Dataverse redirects to an address that is not HTTPS.");
            if (!IsOwn(next) && source.Key is { } key && Uri.UnescapeDataString(next.AbsoluteUri).Contains(key.Secret, StringComparison.OrdinalIgnoreCase))
                throw new DataverseException("Dataverse redirects to another host with the API key in the address.");
            address = next;
        }
        throw new DataverseException($"Dataverse redirects more than {MostRedirects} times.");
    }

    private HttpResponseMessage Send(Uri address)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, address);
        request.Headers.UserAgent.ParseAdd($"{Product.Name}/{Product.Version}");
        if (source.Key is { } key && IsOwn(address))
            request.Headers.Add("X-Dataverse-key", key.Secret);
        return OverNetwork(() => _http.Send(request, HttpCompletionOption.ResponseHeadersRead, cancellation));
    }

    private T OverNetwork<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception e) when (e is HttpRequestException or IOException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            var cause = e is OperationCanceledException ? $"no answer for {options.SilenceLimit.TotalSeconds:0.#} s" : e.GetBaseException().Message.TrimEnd('.');
            throw new DataverseException(WithoutKey($"The connection to {source.Address.Authority} failed ({cause}).")) { IsPassing = true };
        }
    }

    private BodyStream Body(HttpResponseMessage response, long mostBytes) => new(this, OverNetwork(() => response.Content.ReadAsStream(cancellation)), mostBytes);

    private int Read(Stream body, Memory<byte> buffer) => OverNetwork(() =>
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        silence.CancelAfter(options.SilenceLimit);
        return body.ReadAsync(buffer, silence.Token).AsTask().GetAwaiter().GetResult();
    });

    private DataverseException Refusal(HttpResponseMessage response)
    {
        var (status, retry) = (response.StatusCode, response.Headers.RetryAfter);
        var advice = status != HttpStatusCode.Unauthorized ? "" : source.Key is null ? " It needs an API key." : " Check the API key.";
        return new DataverseException($"Dataverse answered {(int)status}{OwnWords(response)}.{advice}", status)
        {
            IsPassing = (int)status is 408 or 429 or >= 500,
            RetryAfter = retry?.Delta ?? retry?.Date - options.Clock.GetUtcNow() ?? TimeSpan.Zero,
        };
    }

    private string OwnWords(HttpResponseMessage response)
    {
        try
        {
            using var body = Body(response, LongestErrorBody);
            return Json.Parse(body).Text("message") is { } message ? $" ({WithoutKey(message).TrimEnd('.')})" : "";
        }
        catch (Exception e) when (e is DataverseException or JsonException)
        {
            // Some faults come as HTML. The status says enough.
            return "";
        }
    }

    private sealed class BodyStream(Connection connection, Stream inner, long mostBytes) : ReadOnlyStream
    {
        private readonly byte[] _chunk = new byte[1 << 16];
        private long _read;

        public override int Read(Span<byte> buffer)
        {
            var count = connection.Read(inner, _chunk.AsMemory(0, Math.Min(buffer.Length, _chunk.Length)));
            _chunk.AsSpan(0, count).CopyTo(buffer);
            _read += count;
            return _read <= mostBytes ? count : throw new DataverseException($"Dataverse sent more than {mostBytes} bytes, far more than expected.");
        }
    }
}
