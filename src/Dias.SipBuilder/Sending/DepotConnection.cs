using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dias.SipBuilder;

/// <summary>The depot answered no to one request, which need not hold for others.</summary>
internal sealed class DepotRefusedException(string message) : Exception(message);

/// <summary>Requests to a depot's API, with a token that is renewed when it runs out. It follows no redirect, lest the secret go elsewhere.</summary>
internal sealed class DepotConnection(SendSettings settings, HttpMessageHandler? network = null) : IDisposable
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private readonly HttpClient _http = Connect(Checked(settings), network);

    public Uri Address => _http.BaseAddress!;

    public static HttpContent Body(object value) => JsonContent.Create(value, options: Json);

    /// <param name="method">Of the request.</param>
    /// <param name="path">Below <c>/api/v1</c>.</param>
    /// <param name="body">Makes the body, once for each attempt.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <exception cref="IOException">The depot cannot be reached, or is no depot.</exception>
    /// <exception cref="ProjectException">The client may not send.</exception>
    public async Task<T> AskAsync<T>(HttpMethod method, string path, Func<HttpContent>? body, CancellationToken cancellation)
    {
        using var answer = await SendWithTokenAsync(method, path, body, cancellation);
        return await ReadAsync<T>(answer, cancellation);
    }

    public async Task DeleteAsync(string path, CancellationToken cancellation) => (await SendWithTokenAsync(HttpMethod.Delete, path, null, cancellation)).Dispose();

    public void Dispose() => _http.Dispose();

    private static Uri Checked(SendSettings settings) => Uri.TryCreate(settings.Address.TrimEnd('/') + "/", UriKind.Absolute, out var address) switch
    {
        true when address is { Scheme: "http", IsLoopback: false } && !settings.AllowsHttp =>
            throw new ProjectException($"Over http, the secret and the packages would go to {address.Host} in clear. Use https, or allow http."),
        true when address is { Scheme: "http" or "https", UserInfo: "", Query: "" } => address,
        _ => throw new ProjectException($"'{settings.Address}' is no address of a depot. Write it like https://depot.example.org."),
    };

    private static HttpClient Connect(Uri address, HttpMessageHandler? network) =>
        new(network ?? new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !address.IsLoopback, ConnectTimeout = TimeSpan.FromSeconds(30) })
        {
            BaseAddress = address,
            Timeout = TimeSpan.FromMinutes(15),
            MaxResponseContentBufferSize = 16 << 20,
        };

    private async Task<HttpResponseMessage> SendWithTokenAsync(HttpMethod method, string path, Func<HttpContent>? body, CancellationToken cancellation)
    {
        if (_http.DefaultRequestHeaders.Authorization is not null)
        {
            var answer = await SendAsync(method, $"api/v1/{path}", body?.Invoke(), cancellation);
            if (answer.StatusCode != HttpStatusCode.Unauthorized)
                return answer;
            answer.Dispose();
        }
        await SignInAsync(cancellation);
        return await SendAsync(method, $"api/v1/{path}", body?.Invoke(), cancellation);
    }

    private async Task SignInAsync(CancellationToken cancellation)
    {
        _http.DefaultRequestHeaders.Authorization = null;
        var form = new Dictionary<string, string> { ["grant_type"] = "client_credentials", ["client_id"] = settings.Client, ["client_secret"] = settings.Secret };
        using var answer = await SendAsync(HttpMethod.Post, "connect/token", new FormUrlEncodedContent(form), cancellation);
        if (!answer.IsSuccessStatusCode && (await answer.Content.ReadAsStringAsync(cancellation)).Contains("\"invalid_client\"", StringComparison.Ordinal))
            throw new ProjectException($"The depot does not accept the client '{settings.Client}' with that secret. Ask its administrator.");
        if (!answer.IsSuccessStatusCode)
            throw NoDepot(answer);
        _http.DefaultRequestHeaders.Authorization = new("Bearer", (await ReadAsync<Token>(answer, cancellation)).Value);
    }

    private async Task<HttpResponseMessage> SendAsync(HttpMethod method, string path, HttpContent? body, CancellationToken cancellation)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body };
        try
        {
            return await _http.SendAsync(request, cancellation);
        }
        catch (Exception e) when (e is HttpRequestException || (e is OperationCanceledException && !cancellation.IsCancellationRequested))
        {
            throw new IOException($"The depot at {Address} cannot be reached: {e.GetBaseException().Message}", e);
        }
    }

    private async Task<T> ReadAsync<T>(HttpResponseMessage answer, CancellationToken cancellation)
    {
        if (answer.StatusCode is HttpStatusCode.Forbidden or HttpStatusCode.Unauthorized)
            throw new ProjectException($"The client '{settings.Client}' may not deliver to this depot: it needs the role archivist.");
        try
        {
            await using var json = await answer.Content.ReadAsStreamAsync(cancellation);
            if (answer.IsSuccessStatusCode)
                return await JsonSerializer.DeserializeAsync<T>(json, Json, cancellation) ?? throw NoDepot(answer);
            var refusal = await JsonSerializer.DeserializeAsync<Refusal>(json, Json, cancellation) ?? throw NoDepot(answer);
            throw new DepotRefusedException(refusal.Detail);
        }
        catch (JsonException)
        {
            throw NoDepot(answer);
        }
    }

    private IOException NoDepot(HttpResponseMessage answer) =>
        new($"{Address} answered {(int)answer.StatusCode} {answer.ReasonPhrase}, and not as a Dias depot does. Check the address, or try later.");

    private sealed record Token([property: JsonPropertyName("access_token")] string Value);

    private sealed record Refusal(string Detail);
}
