using System.Net.Http.Json;

namespace Dias.Web.Tests;

public sealed class HostTests
{
    [Theory, MemberData(nameof(TestServer.Databases), MemberType = typeof(TestServer))]
    public async Task An_archivist_signs_in_uploads_a_file_and_a_job_preserves_it(Database database)
    {
        await using var server = await TestServer.StartAsync(database);
        var anna = await server.AddUserAsync("anna", Roles.Archivist);
        using var browser = await server.SignInAsync("anna");
        foreach (var asset in new[] { "_framework/blazor.web.js", "_content/Radzen.Blazor/Radzen.Blazor.min.js" })
            Assert.NotEmpty(await browser.GetStringAsync(asset));

        var upload = (await (await browser.PostAsJsonAsync("api/v1/uploads", new { name = "møtebok.txt", size = 3 })).Content.ReadFromJsonAsync<Upload>())!;
        (await browser.SendAsync(new(HttpMethod.Patch, $"api/v1/uploads/{upload.Id}") { Content = new StringContent("abc"), Headers = { { "Upload-Offset", "0" } } })).EnsureSuccessStatusCode();
        var jobs = server.Get<Jobs>();
        var job = await jobs.WaitAsync(anna, (await jobs.StartAsync(anna, new IngestJob([upload.Id]))).Id);

        Assert.Equal((JobState.Succeeded, null), (job.State, job.Error));
        Assert.Equal(job.Result!.Aic, Assert.Single(server.Depot.Holdings.Search(anna, new HoldingQuery()).Items).Id);
    }
}
