using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Xunit;

namespace Dias.Testing;

/// <summary>The API, used as a client program would. Routes are given from <c>/api/v1/</c>.</summary>
public static class ApiCalls
{
    public static Task<HttpResponseMessage> AskForTokenAsync(this HttpClient http, string client, string secret, string scope = "") => http.PostAsync("connect/token",
        new FormUrlEncodedContent(new Dictionary<string, string> { ["grant_type"] = "client_credentials", ["client_id"] = client, ["client_secret"] = secret, ["scope"] = scope }));

    public static async Task<HttpClient> WithTokenAsync(this HttpClient http, string client, string secret, string scope = "")
    {
        var answer = await (await http.AskForTokenAsync(client, secret, scope)).JsonAsync(HttpStatusCode.OK);
        http.DefaultRequestHeaders.Authorization = new("Bearer", (string)answer["access_token"]!);
        return http;
    }

    /// <summary>Asserts the status, or any success.</summary>
    public static async Task<JsonNode> JsonAsync(this HttpResponseMessage response, HttpStatusCode? status = null)
    {
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(status is null ? response.IsSuccessStatusCode : response.StatusCode == status, $"{response.RequestMessage?.RequestUri}: {response.StatusCode} {text}");
        return text.Length == 0 ? new JsonObject() : JsonNode.Parse(text)!;
    }

    public static async Task<JsonNode> CallAsync(this HttpClient http, string method, string route, object? body = null, HttpStatusCode? status = null) =>
        await (await http.SendAsync(new HttpRequestMessage(new HttpMethod(method), $"api/v1/{route}") { Content = body is null ? null : JsonContent.Create(body) })).JsonAsync(status);

    public static Task<HttpResponseMessage> AppendAsync(this HttpClient http, string upload, long offset, HttpContent content) =>
        http.SendAsync(new HttpRequestMessage(HttpMethod.Patch, $"api/v1/uploads/{upload}") { Content = content, Headers = { { "Upload-Offset", $"{offset}" } } });

    /// <returns>The upload's id.</returns>
    public static async Task<string> UploadAsync(this HttpClient http, string name, byte[] bytes)
    {
        var id = (string)(await http.CallAsync("POST", "uploads", new { name, size = bytes.Length }, HttpStatusCode.Created))["id"]!;
        await (await http.AppendAsync(id, 0, new ByteArrayContent(bytes))).JsonAsync();
        return id;
    }

    public static Task<string> UploadAsync(this HttpClient http, string name, string text) => http.UploadAsync(name, System.Text.Encoding.UTF8.GetBytes(text));

    /// <summary>Waits for a job, asserts how it ended, and gives it.</summary>
    public static async Task<JsonNode> EndOfAsync(this HttpClient http, JsonNode job, string state = "succeeded")
    {
        for (var minute = 0; minute < 3 && !(bool)job["hasEnded"]!; minute++)
            job = await http.CallAsync("GET", $"jobs/{job["id"]}?wait=60");
        Assert.True((string?)job["state"] == state, job.ToJsonString());
        return job;
    }

    /// <summary>Starts a job, waits for it to succeed, and gives its result.</summary>
    public static async Task<JsonNode> RunAsync(this HttpClient http, string method, string route, object? body = null) =>
        (await http.EndOfAsync(await http.CallAsync(method, route, body, HttpStatusCode.Accepted)))["result"]!;
}
