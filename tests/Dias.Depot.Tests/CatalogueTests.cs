using Microsoft.EntityFrameworkCore;

namespace Dias.Depot.Tests;

public class CatalogueTests
{
    [Theory, MemberData(nameof(TestDepot.Databases), MemberType = typeof(TestDepot))]
    public void The_migrations_give_the_model(Database database)
    {
        using var test = new TestDepot(database);
        using var db = test.Depot.Catalogue.Connect();

        Assert.False(db.Database.HasPendingModelChanges(), "Run src/add-migration.");
        Assert.Empty(db.Database.GetPendingMigrations());
    }

    [Theory, MemberData(nameof(TestDepot.Databases), MemberType = typeof(TestDepot))]
    public void Holdings_outlast_the_process(Database database)
    {
        using var test = new TestDepot(database);
        var before = test.Ingest();

        test.Reopen();

        Assert.Equal(AicDocument.Write(before.Aic), AicDocument.Write(test.Depot.Holdings.Get(TestDepot.Auditor, before.Aic.Id).Aic));
    }

    [Fact]
    public void Settings_as_editors_save_them_are_read_or_their_fault_is_named()
    {
        using var test = new TestDepot();
        test.Depot.Targets.Add(Caller.Owner, new TargetSettings { Name = "speil", Location = test.Temp["speil"] });
        var file = Path.Combine(test.Depot.Path, "storage.json");
        var edited = "// Endret på mandag\n" + File.ReadAllText(file);
        string Fault() => Assert.Throws<IOException>(() => test.Depot.Targets.Settings(Caller.Owner)).Message;

        File.WriteAllText(file, edited, System.Text.Encoding.Unicode);
        Assert.Equal(["storage", "speil"], test.Depot.Targets.Settings(Caller.Owner).Select(target => target.Name));
        File.WriteAllText(file, edited, System.Text.Encoding.Latin1);
        Assert.Contains("not UTF-8: see line 1", Fault());
        File.WriteAllText(file, edited.Replace("60", "\"an hour\""));
        Assert.Contains("$.targets[0].waitMinutes in line 10", Fault());
    }

    [Fact]
    public void A_catalogue_from_a_newer_release_is_not_touched()
    {
        using var test = new TestDepot();
        test.Sql("""INSERT INTO "__EFMigrationsHistory" VALUES ('99990101000000_Future', '99')""");

        test.Reopen();

        Assert.Contains("newer Dias", Assert.Throws<IOException>(() => test.Log).Message);
    }
}
