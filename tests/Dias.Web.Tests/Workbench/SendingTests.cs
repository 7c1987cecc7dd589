using System.Net;
using Dias.SipBuilder;

namespace Dias.Web.Tests.Workbench;

public sealed class SendingTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public async Task A_tar_goes_with_its_info_file_and_only_once_and_a_refused_one_leaves_nothing_behind()
    {
        await using var depot = await TestDepotForSending.StartAsync();
        var packages = Export(SipFormat.Dias, "whole"u8.ToArray(), "damaged"u8.ToArray());
        File.AppendAllBytes(packages[1], new byte[512]);

        var refused = await SendAsync(depot.Settings with { Agreement = "unknown" }, packages[..1]);
        var first = await SendAsync(depot.Settings, packages);
        var second = await SendAsync(depot.Settings, packages[..1]);
        var again = await SendAsync(depot.Settings with { SendsAgain = true }, packages[..1]);

        Assert.Equal(SendStatus.Failed, refused[0].Status);
        Assert.Equal([(SendStatus.Received, false), (SendStatus.Received, true)], first.Select(result => (result.Status, result.HasErrors)));
        Assert.Equal((SendStatus.Earlier, first[0].Delivery), (second[0].Status, second[0].Delivery));
        Assert.Equal(SendStatus.Received, again[0].Status);
        Assert.Contains(depot.Deliveries, delivery => delivery.Id == first[0].Delivery);
        Assert.Empty(depot.Server.Get<Uploads>().List(new Caller("town", Roles.Archivist)));
    }

    [Fact]
    public async Task An_upload_goes_on_after_a_lost_answer_and_a_token_that_has_run_out()
    {
        await using var depot = await TestDepotForSending.StartAsync();
        var content = new byte[9 << 20];
        new Random(7).NextBytes(content);
        var (package, network, parts) = (Export(SipFormat.Eark, content)[0], new PoorNetwork(), new List<double>());
        using var sender = new SipSender(depot.Settings, network);

        var result = await sender.SendAsync(package, parts.Add);

        Assert.Equal((SendStatus.Received, null), (result.Status, result.Error));
        Assert.Equal((1.0, 2, new FileInfo(package).Length), (parts[^1], network.SignIns, network.Uploaded));
    }

    [Fact]
    public async Task What_holds_for_every_package_stops_the_sending_and_names_the_cause()
    {
        await using var depot = await TestDepotForSending.StartAsync(Roles.Auditor);
        var packages = Export(SipFormat.Bagit, "a"u8.ToArray());
        async Task<string> WhyAsync(SendSettings settings) => (await Assert.ThrowsAnyAsync<Exception>(() => SendAsync(settings, packages))).Message;

        Assert.Contains("needs the role archivist", await WhyAsync(depot.Settings));
        Assert.Contains("with that secret", await WhyAsync(depot.Settings with { Secret = "wrong" }));
        Assert.Contains("not as a Dias depot does", await WhyAsync(depot.Settings with { Address = depot.Settings.Address + "api/elsewhere" }));
    }

    [Theory, InlineData("http://depot.example", "in clear"), InlineData("depot.example", "is no address"), InlineData("ftp://depot.example", "is no address")]
    public void An_address_is_checked_before_anything_is_sent(string address, string cause) =>
        Assert.Contains(cause, Assert.Throws<ProjectException>(() => new SipSender(new SendSettings(address, "town", "secret"))).Message);

    private static async Task<List<SendResult>> SendAsync(SendSettings settings, string[] packages)
    {
        using var sender = new SipSender(settings);
        List<SendResult> results = [];
        foreach (var package in packages)
            results.Add(await sender.SendAsync(package));
        return results;
    }

    private string[] Export(SipFormat format, params byte[][] contents)
    {
        var files = contents.Select((content, index) => _temp.Write($"in/{index}.bin", content)).ToList();
        var project = new Mapping(files, AggregationRule.PerItem, MetadataRule.None).ApplyTo(new SipProject { Export = new() { Format = format, Folder = _temp["out"] } });
        new SipExport(project, SchemaLibrary.None).Run();
        return [.. SipSender.PackagesIn([_temp["out"]])];
    }

    /// <summary>Loses the answer to the first part of an upload, and turns the first delivery away as if its token were too old.</summary>
    private sealed class PoorNetwork() : DelegatingHandler(new SocketsHttpHandler { UseProxy = false })
    {
        private bool _hasLost;

        public int SignIns { get; private set; }

        public long Uploaded { get; private set; }

        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            var last = request.RequestUri!.Segments[^1];
            if (last == "deliveries" && SignIns == 1)
                return new HttpResponseMessage(HttpStatusCode.Unauthorized);
            SignIns += last == "token" ? 1 : 0;
            var answer = await base.SendAsync(request, cancellationToken);
            if (request.Method != HttpMethod.Patch)
                return answer;
            Uploaded += request.Content!.Headers.ContentLength!.Value;
            return Interlocked.Exchange(ref _hasLost, true) ? answer : throw new HttpRequestException("The connection broke.");
        }
    }
}
