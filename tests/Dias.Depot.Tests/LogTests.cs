using System.Text;
using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

public class LogTests
{
    public static MatrixTheoryData<Database, string> Tamperings => new([Database.Sqlite, Database.Postgres],
    [
        """UPDATE "Log" SET "Agent" = 'someone else' WHERE "Sequence" = 4""",
        """DELETE FROM "Log" WHERE "Sequence" = 4""",
        """UPDATE "Log" SET "Sequence" = -"Sequence" WHERE "Sequence" IN (4, 5); UPDATE "Log" SET "Sequence" = 9 + "Sequence" WHERE "Sequence" < 0""",
    ]);

    [Theory, MemberData(nameof(Tamperings))]
    public void An_edited_dropped_or_reordered_entry_is_found(Database database, string tampering)
    {
        using var test = new TestDepot(database);
        test.Ingest();
        Assert.Empty(test.Depot.Log.Verify(Auditor).Findings);

        test.Sql(tampering);

        var result = test.Depot.Log.Verify(Auditor);
        Assert.False(result.IsIntact);
        Assert.Equal("entry 4", result.Findings[0].Path);
        Assert.Throws<RefusedException>(() => test.Depot.Log.Checkpoint(Auditor));
    }

    [Fact]
    public void A_checkpoint_shows_an_end_that_was_cut_off_or_written_anew()
    {
        using var test = new TestDepot();
        test.Ingest();
        var checkpoint = Checkpoint.Parse(test.Depot.Log.Checkpoint(Administrator).ToJson());
        test.Ingest();
        IEnumerable<string> Errors(Checkpoint against) => test.Depot.Log.Verify(Auditor, against).Findings.Where(finding => finding.Code.Split('-')[0] is "log" or "checkpoint").Select(finding => finding.Code);
        Assert.Empty(Errors(checkpoint));
        Assert.Equal(["checkpoint-signature"], Errors(checkpoint with { Sequence = 1, Hash = test.Log[0].Hash }));

        test.Sql($"""DELETE FROM "Log" WHERE "Sequence" >= {checkpoint.Sequence}""");

        Assert.Contains("log-cut-off", Errors(checkpoint));
        test.Depot.Administration.Set(Administrator, "name", "Et annet navn");
        Assert.Contains("log-rewritten", Errors(checkpoint));
    }

    [Fact]
    public void A_checkpoint_can_be_verified_with_OpenSSL_alone()
    {
        using var test = new TestDepot();
        var checkpoint = test.Depot.Log.Checkpoint(Auditor);

        var output = Tool.Run("openssl", "dgst", "-sha256", "-keyform", "DER", "-verify", test.Temp.Write("key", Convert.FromBase64String(checkpoint.PublicKey)),
            "-signature", test.Temp.Write("signature", Convert.FromBase64String(checkpoint.Signature)),
            test.Temp.Write("text", $"dias-checkpoint 1 {checkpoint.Depot} {checkpoint.Sequence} {checkpoint.Hash} {checkpoint.Time}\n"));

        Assert.Equal("Verified OK\n", output.Succeeded());
    }

    [Fact]
    public void The_entries_in_a_package_can_be_checked_by_the_rule_in_their_schema()
    {
        using var test = new TestDepot();
        var delivery = test.Receive();
        test.Depot.Cases.AddNote(Archivist, delivery.Id, "Æ, ø og å\r\npå to linjer\t<&>\u0001");
        var holding = test.Depot.Preservation.Preserve(Archivist, delivery.Id).Holding;

        var entries = PackageAssert.LogIn(test.Unpack(holding, holding.Aic.ActiveAip!));

        Assert.Contains(entries, entry => entry.Value.Contains("på to linjer"));
        Assert.All(entries, entry =>
        {
            var values = "previous sequence time operation outcome agent object aic".Split(' ').Select(name => (string?)entry.Attribute(name) ?? "").Append(entry.Value);
            var text = string.Concat(values.Select(value => $"{Encoding.UTF8.GetByteCount(value)}:{value}\n"));
            Assert.Equal((string)entry.Attribute("hash")!, Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(text))));
        });
    }

    [Fact]
    public void The_log_of_an_AIC_has_its_delivery_and_no_other()
    {
        using var test = new TestDepot();
        var (first, second) = (test.NewDelivery(), test.NewDelivery());
        var aic = test.Ingest(first).Aic;
        test.Ingest(second);

        var entries = test.Depot.Log.Find(Auditor, new LogQuery { About = aic.Packages[0].Id });

        Assert.Contains(first, Assert.Single(entries, entry => entry.Operation == "receive").Detail);
        Assert.Contains(entries, entry => entry.Operation == "store");
    }
}
