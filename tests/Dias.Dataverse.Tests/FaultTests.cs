using System.Text;
using Dias.Packages;

namespace Dias.Dataverse.Tests;

public sealed class FaultTests : IDisposable
{
    private const string Sorry = "Sorry, this is an error body.";

    private readonly ServedDataset _dataset = ServedDataset.Create("FK2/A");
    private readonly HarvestRig _rig;

    public FaultTests() => _rig = new HarvestRig(_dataset);

    [Theory]
    [InlineData(200, false, true)]
    [InlineData(200, false, false)]
    [InlineData(200, true, true)]
    [InlineData(200, true, false)]
    [InlineData(400, false, true)]
    [InlineData(404, true, true)]
    [InlineData(503, false, true)]
    public void An_error_body_is_never_stored_as_a_file(int status, bool table, bool withChecksum)
    {
        var file = _dataset.Add("lost.tab", table: table)["dataFile"]!.AsObject();
        _dataset.Add("fine.txt");
        foreach (var name in withChecksum ? [] : (string[])["checksum", "filesize"])
            file.Remove(name);
        _rig.Server.Fault = request => request.Path.EndsWith($"datafile/{file["id"]}") || request.Path.Contains("bundle") ? ServedReply.Error(status, Sorry) : null;

        var result = _rig.HarvestOne();

        Assert.Equal((HarvestStatus.Incomplete, "lost.tab"), (result.Status, Assert.Single(result.Findings).Path));
        Assert.Equal(["fine.txt"], HarvestRig.Content(result));
        Assert.Equal(Verdict.Invalid, HarvestRig.Validate(result.Folder!).Verdict);
    }

    [Fact]
    public void A_table_whose_upload_has_the_wrong_checksum_fails_its_fixity_check()
    {
        _dataset.Add("a.tab", table: true)["dataFile"]!["checksum"]!["value"] = new string('0', 32);

        var result = _rig.HarvestOne();

        Assert.Contains("does not have the checksum", Assert.Single(result.Findings).Message);
        Assert.DoesNotContain("a/a.csv", HarvestRig.Content(result));
        Assert.Contains("eventOutcome>Fail<", File.ReadAllText(Path.Combine(result.Folder!, "metadata/premis.xml")));
    }

    [Fact]
    public void Rate_limits_server_faults_and_broken_bodies_are_retried_with_growing_waits()
    {
        _dataset.Add("a.txt", "the whole of the text");
        _rig.Options = _rig.Options with { FirstRetryDelay = TimeSpan.FromMilliseconds(100) };
        var faults = new Queue<ServedReply>([ServedReply.Error(429), new(502, "<html>"u8.ToArray()), new(200, new byte[100]) { BreaksOff = true }]);
        _rig.Server.Fault = request => request.Path.Contains("access") && faults.TryDequeue(out var fault) ? fault : null;

        var result = _rig.HarvestOne();

        Assert.Equal("the whole of the text", File.ReadAllText(Path.Combine(result.Folder!, "objects/a.txt")));
        Assert.Equal(["0.1 s.", "0.2 s.", "0.4 s."], _rig.Progress.Skip(1).Select(line => line.Split("again in ")[1].Replace(',', '.')));
    }

    [Fact]
    public void A_body_that_stalls_is_given_up()
    {
        using var server = new LoopbackHttp(_ => new ServedReply(200, new byte[100]) { Stalls = true });
        var options = _rig.Options with { SilenceLimit = TimeSpan.FromMilliseconds(300), Retries = 0 };

        Assert.Contains("no answer for", Assert.Throws<DataverseException>(() => Harvester.Run(DataverseSource.Parse(server.Url), options).ToList()).Message);
    }

    [Theory]
    [InlineData(500, "")]
    [InlineData(200, "<html>Sign in</html>")]
    [InlineData(200, """{"status":"OK","data":[1]}""")]
    [InlineData(200, """{"status":"OK","data":{"id":1,"identifier":"\ud800"}}""")]
    [InlineData(200, """{"status":"OK","data":{"id":1,"latestVersion":{"versionState":"RELEASED","versionNumber":1}}}""")]
    public void One_bad_dataset_does_not_stop_the_rest(int status, string body)
    {
        _rig.Server.Datasets.Add(ServedDataset.Create("FK2/B"));
        _rig.Server.Fault = request => request.Query["persistentId"] == _dataset.PersistentId ? new ServedReply(status, Encoding.UTF8.GetBytes(body)) : null;

        Assert.Equal([HarvestStatus.Failed, HarvestStatus.Complete], _rig.Harvest().Select(result => result.Status));
    }

    [Fact]
    public void The_key_follows_a_redirect_within_the_installation_only_and_is_written_nowhere()
    {
        _dataset.Add("a.txt", "stored elsewhere");
        var leaky = ServedDataset.IdOf(_dataset.Add("b.txt"));
        using var store = new LoopbackHttp(_ => new ServedReply(200, "stored elsewhere"u8.ToArray()));
        _rig.Server.Fault = request => request.Path.EndsWith($"/{leaky}") ? new ServedReply(303, [], $"Location: {store.Url}/b?key={request.Key}")
            : request.Path.Contains("access") ? new ServedReply(302, [], "Location: /moved")
            : request.Path == "/moved" ? new ServedReply(303, [], $"Location: {store.Url}/signed")
            : null;

        var result = _rig.HarvestOne(DataverseServer.Key);

        Assert.Equal(["a.txt"], HarvestRig.Content(result));
        Assert.Equal([new ServedRequest("/signed", null)], store.Requests);
        Assert.All(_rig.Server.Requests, request => Assert.Equal((DataverseServer.Key, false), (request.Key, request.Target.Contains(DataverseServer.Key))));
        Assert.DoesNotContain(DataverseServer.Key, _rig.AllWrittenText() + string.Concat(_rig.Progress) + string.Concat(result.Findings));
    }

    [Fact]
    public void A_refused_key_is_not_repeated_in_the_message() =>
        Assert.Equal("Dataverse answered 401 (Bad api key '(API key)'). Check the API key.", Assert.Throws<DataverseException>(() => _rig.Harvest("wrong-key")).Message);

    [Fact]
    public void A_bundle_member_never_overwrites_a_deposited_file()
    {
        _dataset.Add("survey.tab", "from the bundle", table: true);
        _dataset.Add("survey.csv", "deposited", folder: "survey");

        var result = _rig.HarvestOne();

        Assert.Equal("deposited", File.ReadAllText(Path.Combine(result.Folder!, "objects/survey/survey.csv")));
        Assert.Equal("from the bundle", File.ReadAllText(Path.Combine(result.Folder!, "objects/survey_2/survey.csv")));
    }

    [Theory]
    [InlineData(null, 7, Verdict.Valid)]
    [InlineData("../../outside.txt", 2, Verdict.ValidWithWarnings)]
    [InlineData("a.tab", 2, Verdict.ValidWithWarnings)]
    public void What_a_bundle_lacks_or_spoils_is_fetched_singly(string? nameInPlaceOfUpload, int files, Verdict verdict)
    {
        var bundle = _dataset.Files[ServedDataset.IdOf(_dataset.Add("a.tab", "x,y", table: true))].Bundle!;
        bundle.RemoveAt(1);
        if (nameInPlaceOfUpload is not null)
            bundle.Add((nameInPlaceOfUpload, [1]));

        var result = _rig.HarvestOne();

        Assert.Equal((HarvestStatus.Complete, files, verdict), (result.Status, HarvestRig.Content(result).Count, HarvestRig.Validate(result.Folder!).Verdict));
        Assert.Equal("x,y", File.ReadAllText(Path.Combine(result.Folder!, "objects/a/a.csv")));
    }

    [Fact]
    public void Labels_cannot_leave_the_content_folder_or_hide_each_other()
    {
        (string Label, string? Folder)[] labels =
        [
            ("../up.txt", null), ("..", null), ("dataset.json", "../metadata"), ("a", _rig.Temp["absolute"]), ("b", @"..\.."), ("same", null), ("same", "."),
            ("x", "same"), ("100% <&> #1\u0001.txt", "møte"), (new string('ø', 300) + ".txt", null),
        ];
        foreach (var (label, folder) in labels)
            _dataset.Add(label, label, folder);

        var result = _rig.HarvestOne();

        Assert.Equal(labels.Length, HarvestRig.Content(result).Count);
        Assert.Equal([_rig.Temp["out"]], Directory.GetFileSystemEntries(_rig.Temp.Path));
        Assert.Empty(HarvestRig.Validate(result.Folder!).Findings);
        Assert.Contains("originalName>../metadata/dataset.json<", File.ReadAllText(Path.Combine(result.Folder!, "metadata/premis.xml")));
        Xmllint.AssertValid("eark/mets.xsd", [Path.Combine(result.Folder!, "metadata/METS.xml")], "eark/catalog.xml");
    }

    [Theory]
    [InlineData("objects/a/a.csv", "changed", "file-changed")]
    [InlineData("objects/a/a.tab", null, "file-missing")]
    [InlineData("objects/extra.txt", "added", "file-unlisted")]
    [InlineData("metadata/premis.xml", "changed", "file-changed")]
    [InlineData("metadata/METS.xml", null, "dataverse-metadata-missing")]
    [InlineData("metadata/METS.xml", "<mets", "xml-malformed")]
    [InlineData("metadata/METS.xml", "<mets/>", "dataverse-file-missing")]
    [InlineData("metadata/dataset.json", "{", "dataverse-json-malformed")]
    [InlineData("metadata/harvest.json", "[]", "dataverse-json-malformed")]
    public void Damage_to_a_delivery_is_found(string path, string? text, string code)
    {
        _dataset.Add("a.tab", table: true);
        var folder = _rig.HarvestOne().Folder!;
        File.Delete(Path.Combine(folder, path));
        if (text is not null)
            File.WriteAllText(Path.Combine(folder, path), text);

        Assert.Contains(HarvestRig.Validate(folder).Findings, finding => finding.Code == code && finding.Level == FindingLevel.Error);
    }

    [Theory]
    [InlineData("https://data.example.org", "https://data.example.org/", null, "")]
    [InlineData(" https://data.example.org/dvn/api/v1/ ", "https://data.example.org/dvn/", null, "")]
    [InlineData("https://data.example.org/dataverse/trolling?q=", "https://data.example.org/", "trolling", "")]
    [InlineData("https://data.example.org/dataset.xhtml?persistentId=doi:10.5072/X&version=1.0", "https://data.example.org/", null, "doi:10.5072/X")]
    public void An_address_is_taken_as_people_copy_it(string url, string address, string? collection, string dataset)
    {
        var source = DataverseSource.Parse(url);

        Assert.Equal((address, collection, dataset), (source.Address.AbsoluteUri, source.Collection, string.Concat(source.Datasets)));
    }

    public void Dispose() => _rig.Dispose();
}
