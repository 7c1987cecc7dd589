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
    public void A_catalogue_from_a_newer_release_is_not_touched()
    {
        using var test = new TestDepot();
        test.Sql("""INSERT INTO "__EFMigrationsHistory" VALUES ('99990101000000_Future', '99')""");

        test.Reopen();

        Assert.Contains("newer Dias", Assert.Throws<IOException>(() => test.Log).Message);
    }
}
