namespace Dias.Cli.Tests;

public sealed class DataverseTests
{
    [Fact]
    public void Harvested_deliveries_validate_and_a_second_harvest_finds_nothing_new()
    {
        using var cli = new DiasCli();
        using var server = new DataverseServer(ServedDataset.FromCorpus("drinks"), ServedDataset.FromCorpus("snacks"));

        var first = cli.Json(0, "dataverse", "harvest", server.Url, "--out", cli.Temp["out"]);
        var second = cli.Json(0, "dataverse", "harvest", server.Url, "--out", cli.Temp["out"]);

        Assert.Equal(["doi:10.5072/FK2/6PPJ6Y 1.0 complete", "doi:10.5072/FK2/QAWS8O 6.0 complete"], first.Select(line => $"{line["dataset"]} {line["version"]} {line["status"]}"));
        Assert.Equal(["unchanged", "unchanged"], second.Select(line => (string?)line["status"]));
        Assert.Equal(3, server.Downloads.Count);
        var verdicts = cli.Json(0, ["validate", .. first.Select(line => (string)line["path"]!)]);
        Assert.Equal(["dataverse valid", "dataverse valid"], verdicts.Select(line => $"{line["kind"]} {line["verdict"]}"));
    }

    [Fact]
    public void A_restricted_file_is_an_error_until_a_key_is_given()
    {
        using var cli = new DiasCli();
        using var server = new DataverseServer(ServedDataset.FromCorpus("one-restricted"));
        string[] harvest = ["dataverse", "harvest", server.Url, "--out", cli.Temp["out"]];

        var without = Assert.Single(cli.Json(1, harvest));
        cli.Variables["DIAS_DATAVERSE_KEY"] = DataverseServer.Key + "\r\n";

        Assert.Equal("incomplete CatDatabase.xlsx", $"{without["status"]} {without["findings"]![0]!["path"]}");
        Assert.Equal("complete", (string?)Assert.Single(cli.Json(0, harvest))["status"]);
    }

    [Fact]
    public void A_wrong_key_or_one_in_the_address_stops_the_harvest_and_is_not_printed()
    {
        using var cli = new DiasCli();
        using var server = new DataverseServer();
        (cli.Variables["DIAS_DATAVERSE_KEY"], cli.Variables["DIAS_DEBUG"]) = ("s3cret", "1");

        foreach (var url in (string[])[server.Url, $"{server.Url}/?key=s3cret"])
        {
            var result = cli.Run("dataverse", "harvest", url, "--out", cli.Temp["out"], "--json");

            Assert.Equal(2, result.ExitCode);
            Assert.Contains("API key", result.Error);
            Assert.DoesNotContain("s3cret", result.Output + result.Error);
        }
    }
}
