using System.Text;
using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

public sealed class ReceptionTests : IDisposable
{
    private const string Ead = """
        <ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>A-1</eadid><filedesc><titlestmt><titleproper>Katalog</titleproper></titlestmt></filedesc></eadheader>
        <archdesc level="fonds"><did><unittitle>Formannskapet</unittitle><unitdate normal="1950/1963">1950-1963</unitdate></did>
        <bioghist><p><emph>Egen</emph> <emph>historikk</emph></p></bioghist></archdesc></ead>
        """;

    private readonly TestDepot _test = new();

    private DiasDepot Depot => _test.Depot;

    public void Dispose() => _test.Dispose();

    [Fact]
    public void Quarantine_lasts_21_days_unless_the_agreement_or_an_archivist_says_otherwise()
    {
        Depot.Agreements.Save(Administrator, new Agreement { Reference = "24/1", QuarantineDays = 7, Creator = "Prøvøy kommune", Custody = Custody.Deposit });
        var plain = Receive(new DeliveryRequest(_test.NewDelivery()));
        var agreed = Receive(new DeliveryRequest(_test.NewDelivery()) { Agreement = "24/1" });

        Assert.Equal([21, 7], new[] { plain, agreed }.Select(delivery => (delivery.QuarantineEnds!.Value - delivery.Opened).Days));
        Assert.Equal(("24/1", "Prøvøy kommune", Custody.Deposit), (agreed.Description.Agreement, agreed.Description.Creator, agreed.Rights.Custody));
        AssertRefused("quarantine", () => Depot.WorkAreas.CheckOut(Archivist, plain.Id));
        AssertRefused("quarantine", () => Depot.Preservation.Preserve(Archivist, agreed.Id));
        AssertRefused("No agreement", () => Receive(new DeliveryRequest(_test.NewDelivery()) { Agreement = "24/2" }));

        _test.Clock.Advance(TimeSpan.FromDays(7));
        Depot.Reception.EndQuarantine(Archivist, plain.Id, "Haster");

        Assert.All([plain, agreed], delivery => Assert.Equal(CaseState.Preserved, Depot.Preservation.Preserve(Archivist, delivery.Id).Case.State));
    }

    [Fact]
    public void Ingest_logs_that_it_waives_quarantine()
    {
        _test.Ingest();

        Assert.Contains("waived", Assert.Single(_test.Log, entry => entry.Operation == "quarantine").Detail);
    }

    [Fact]
    public void Attestation_takes_two_different_people()
    {
        var request = new DeliveryRequest(_test.NewDelivery()) { QuarantineDays = 0, NeedsAttestation = true };
        var delivery = Receive(request).Id;
        Depot.Reception.Attest(Archivist, delivery);

        AssertRefused("another person", () => Depot.Reception.Attest(Archivist with { Name = "ARCHIVIST", Roles = Roles.All }, delivery));
        AssertRefused("two people", () => Depot.Preservation.Preserve(Archivist, delivery));
        AssertRefused("two people", () => Depot.Preservation.Ingest(Archivist, request));
        Depot.Reception.Attest(Administrator, delivery);
        Assert.False(Depot.Preservation.Preserve(Archivist, delivery).IsDuplicate);
    }

    [Fact]
    public void An_acceptance_covers_only_the_errors_that_were_known()
    {
        var file = _test.Temp.Write("brev.txt", "brev");
        _test.Temp.Write("brev.txt.md5", new string('0', 32));
        var delivery = _test.Receive(file);
        Assert.Equal(1, delivery.OpenErrors);
        Depot.Cases.Accept(Archivist, delivery.Id, "Gammel sjekksum");

        Depot.Reception.CheckVisually(Archivist, delivery.Id, passed: false, "Vedlegget mangler");

        Assert.Contains("Vedlegget mangler", Assert.Throws<RefusedException>(() => Depot.Preservation.Preserve(Archivist, delivery.Id)).Message);
        Depot.Reception.CheckVisually(Archivist, delivery.Id, passed: true);
        Assert.Equal(CaseState.Preserved, Depot.Preservation.Preserve(Archivist, delivery.Id).Case.State);
    }

    [Fact]
    public void The_letter_follows_the_decision_and_a_rejected_delivery_stays_until_it_is_discarded()
    {
        var delivery = Receive(new DeliveryRequest(_test.NewDelivery()) { Description = new Description { Title = "<script>" } });
        string Letter(string language) => Encoding.UTF8.GetString(Depot.Reception.WriteLetter(Archivist, delivery.Id, language).Bytes);
        Assert.Contains(delivery.Original!.Tar.Checksum.ToString(), Letter("en"));
        AssertRefused("not rejected", () => Depot.Cases.Discard(Archivist, delivery.Id, "Rydder"));

        Depot.Reception.Reject(Archivist, delivery.Id, "Feil periode");

        Assert.All(["Avleveringen er avvist", "Feil periode", "&lt;script&gt;"], words => Assert.Contains(words, Letter("nb")));
        AssertRefused("rejected already", () => Depot.Preservation.Preserve(Archivist, delivery.Id));
        _test.Ingest();
        Assert.Contains(_test.KeptFiles, path => path.Contains(delivery.Id.ToString()));
        Depot.Cases.Discard(Archivist, delivery.Id, "Ny er mottatt");
        Assert.DoesNotContain(_test.KeptFiles, path => path.Contains(delivery.Id.ToString()));
    }

    [Fact]
    public void A_protected_archive_gets_a_readable_AIP_1_and_its_password_is_not_kept()
    {
        var folder = _test.NewDelivery(("brev.txt", "brev"));
        Tool.RunIn(folder, "7z", "a", "-pkodeord42", "-mhe=on", _test.Temp["sak.7z"], ".").Succeeded();
        Assert.Equal("archive-encrypted", Assert.Throws<RefusedException>(() => _test.Receive(_test.Temp["sak.7z"])).Findings[0].Code);
        var delivery = Receive(new DeliveryRequest(_test.Temp["sak.7z"]) { Password = "kodeord42", QuarantineDays = 0 });
        _test.Reopen(() => Assert.Equal(1, Tool.Run("grep", "-rq", "kodeord42", _test.Temp["depot"]).ExitCode));

        var holding = Depot.Preservation.Preserve(Archivist, delivery.Id, new PreserveOptions { Type = PackageType.Aiu }).Holding;

        Assert.Equal("brev", File.ReadAllText($"{_test.Unpack(holding, holding.Aic.Packages[1])}/content/brev.txt"));
        Assert.Equal("sak.7z", Assert.Single(Depot.Files.List(Auditor, holding.Aic.Packages[0].Id).Items).Path.Value);
    }

    [Theory]
    [InlineData("ec")]
    [InlineData("ec", "-noattr", "-md", "sha512")]
    [InlineData("rsa:2048", "-outform", "PEM")]
    public void A_detached_signature_is_held_to_the_file_and_to_the_trusted_certificates(string key, params string[] options)
    {
        var file = _test.Temp.Write("sak.tar", Tars.Of(Tars.File("a", "signert")));
        var authority = Signing.Sign(_test, file, key, options);
        string Result() => Assert.Single(Depot.Reception.Receive(Archivist, new DeliveryRequest(file)).Findings, finding => finding.Code.StartsWith("signature")).Code;

        Assert.Equal("signature-untrusted", Result());
        Depot.Administration.Trust(Administrator, authority);
        Assert.Equal("signature-verified", Result());
        _test.Clock.Advance(TimeSpan.FromDays(60));
        Assert.Equal("signature-untrusted", Result());
        _test.Temp.Write("sak.tar", Tars.Of(Tars.File("a", "byttet")));
        Assert.Equal("signature-invalid", Result());
        _test.Temp.Write("sak.tar.p7s", "ikke en signatur");
        Assert.Equal("signature-invalid", Result());
    }

    [Fact]
    public void A_supplied_EAD_is_kept_whole_through_later_edits_and_the_exchange_folder()
    {
        using var test = new TestDepot(officialSchemas: true);
        test.Depot.Administration.Set(Administrator, "description-folder", test.Temp["asta"]);
        var aic = test.Depot.Preservation.Ingest(Archivist, new DeliveryRequest(test.NewDelivery()) { Companions = [test.Temp.Write("ead.xml", Ead)] }).Holding.Aic;
        Assert.Equal(new Description { Title = "Formannskapet", StartDate = "1950", EndDate = "1963" }, aic.Description);
        Assert.Contains($"<aic>{aic.Id}</aic>", File.ReadAllText(test.Temp[$"asta/out/{aic.Id}/approval.xml"]));
        test.Depot.Maintenance.ChangeRights(Archivist, aic.Id, rights => rights with { Sensitive = true }, "Helseopplysninger");

        test.Temp.Write($"asta/in/{aic.Id}/ead.xml", Ead.Replace("Formannskapet", "Kommunestyret"));
        test.Temp.Write($"asta/in/{aic.Id}/eac-cpf.xml", File.ReadAllText(test.Temp[$"asta/out/{aic.Id}/eac-cpf.xml"]).Replace(" localType=\"unknown\"", "").Replace("Unknown", "Prøvøy herred"));
        test.Temp.Write($"asta/in/{aic.Packages[0].Id}/ead.xml", Ead.Replace("<did>", "<did><ukjent/>"));
        var refused = Assert.Single(test.Depot.DescriptionExchange.Collect(Archivist), result => result.Refusal is not null);

        var holding = test.Depot.Maintenance.Describe(Archivist, aic.Id, description => description with { EndDate = "1964" }).Holding!;
        Assert.Contains("ukjent", refused.Refusal);
        Assert.Equal(("Kommunestyret", "Prøvøy herred", true), (holding.Aic.Description.Title, holding.Aic.Description.Creator, holding.Aic.Rights.Sensitive));
        Assert.All(["<emph>Egen</emph> <emph>historikk</emph>", "normal=\"1950/1964\""], words => Assert.Contains(words, File.ReadAllText(holding.Copies[aic.Id].Single().Location)));
        PackageAssert.Valid(test, holding);
    }

    [Fact]
    public void The_log_that_came_with_a_delivery_is_imported()
    {
        _test.Receive(Needs.Shared("corpus/dias/packages/ikat-delivery"));

        Assert.Contains(_test.Log, entry => entry.Operation == "reception-log" && entry.Detail.Contains("10000 Log circular created"));
    }

    [Fact]
    public void The_drop_folder_waits_until_a_copy_has_finished()
    {
        var drop = Depot.Reception.Drop(TimeSpan.FromMinutes(1));
        IEnumerable<(string, bool)> AMinuteLater()
        {
            _test.Clock.Advance(TimeSpan.FromMinutes(1));
            return drop.ReceiveSettled(Archivist).Select(result => (result.Name, result.Received is not null));
        }
        var whole = Tars.Of(Tars.File("a", new string('a', 5000)));
        _test.Temp.Write("depot/drop/sak.tar", whole[..2000]);
        _test.Temp.Write("depot/drop/kort.tar", whole[..2000]);
        _test.Temp.Write("depot/drop/mappe/a.txt", "a");
        _test.Temp.Write("depot/drop/senere.tar.part", "a");
        File.CreateSymbolicLink(_test.Temp["depot/drop/lenke"], _test.NewDelivery());
        Assert.Empty(AMinuteLater());

        _test.Temp.Write("depot/drop/sak.tar.sha256", PackageAssert.Sha256(_test.Temp.Write("depot/drop/sak.tar", whole)));
        _test.Temp.Write("depot/drop/mappe/under/b.txt", "b");

        Assert.Equal([("kort.tar", false)], AMinuteLater());
        Assert.Equal([("mappe", true), ("sak.tar", true)], AMinuteLater());
        Assert.Equal([".received", ".refused", "lenke", "senere.tar.part"], Directory.GetFileSystemEntries(drop.Path).Select(Path.GetFileName).Order());
        Assert.Contains("cut off", File.ReadAllText(Directory.GetFiles($"{drop.Path}/.refused").Single()));
    }

    private Case Receive(DeliveryRequest request) => Depot.Reception.Receive(Archivist, request).Delivery;

    private void AssertRefused(string words, Action action) => _test.AssertRefused(words, action);
}
