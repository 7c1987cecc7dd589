using static Dias.Depot.Tests.StorageRig;

namespace Dias.Depot.Tests;

/// <summary>Fails the nth storage or database operation, for every n. At every fifth, all later ones fail too, as when the machine dies.</summary>
public sealed class FaultTests : IDisposable
{
    private readonly TestDepot _test;
    private readonly List<Guid> _preserved = [];
    private int _count, _failAt = int.MaxValue;
    private bool _staysDown;

    public FaultTests()
    {
        _test = new TestDepot(configure: options => options with { Database = (settings, file) => new FaultyDatabase(options.Database(settings, file), Fails) });
        _test.AddTarget("second");
        _preserved.Add(_test.Ingest().Aic.Id);
        _test.Reopen(() => Tool.Run("cp", "-a", _test.Temp["depot"], _test.Temp["second"], _test.Temp.Folder("start")).Succeeded());
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Ingest(bool staysDown)
    {
        var delivery = _test.NewDelivery();
        ForEveryFault(staysDown, () => { }, () => _preserved.Add(_test.Ingest(delivery).Aic.Id), () =>
        {
            Assert.Equal(2, _test.All().Count);
            _test.Depot.Log.Seal(Admin);
        });
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Repair(bool staysDown)
    {
        var holding = _test.All()[0];
        byte[]? harmed = null;
        ForEveryFault(
            staysDown,
            () =>
            {
                harmed = _test.Harm("storage", holding.TarKey());
                _test.Harm("second", holding.RevisionKey(), Damage.Deleted);
            },
            () => _test.Check(repair: true),
            () => Assert.Contains(_test.Store("storage").List("set-aside"), kept => _test.Store("storage").Bytes(kept.Key).SequenceEqual(harmed!)),
            damaged: 2);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Migration(bool staysDown) => ForEveryFault(
        staysDown,
        () =>
        {
            _test.AddTarget("new");
            _test.Depot.Migrations.Plan(Admin, "storage", "new");
        },
        () =>
        {
            if (StorageFile.Load(_test.Depot.Folder).Migrations[0].IsOpen)
                _test.Depot.Migrations.Run(Admin, 1);
        },
        () => Assert.Equal(["second", "new"], _test.All()[0].Targets()));

    public void Dispose() => _test.Dispose();

    private bool Fails() => Interlocked.Increment(ref _count) is var n && (n == _failAt || (_staysDown && n > _failAt));

    private void ForEveryFault(bool staysDown, Action prepare, Action work, Action completed, int damaged = 0)
    {
        var n = 1;
        for (var wasHit = true; wasHit; n += staysDown ? 5 : 1)
        {
            Reset();
            prepare();
            _test.Depot.WrapTarget = store => new FaultyTarget(store, (_, _) => Fails());
            (_count, _failAt, _staysDown) = (0, n, staysDown);
            var failure = Record.Exception(work);
            (wasHit, _failAt) = (_count >= n, int.MaxValue);

            Assert.True(failure is null || failure.ToString().Contains("Injected fault"), $"At {n}: {failure}");
            Assert.Subset(_test.All().Select(holding => holding.Aic.Id).ToHashSet(), _preserved.ToHashSet());
            AssertWhole(n, damaged);
            work();
            completed();
            AssertWhole(n, 0);
            var findings = _test.Check().Findings;
            Assert.True(findings is [], $"At {n}: {string.Join('\n', findings)}");
            Assert.Empty(_test.Depot.Log.Verify(Admin).Findings);
        }
        Assert.True(n > 30, $"Only {n} operations were seen.");
    }

    private void Reset()
    {
        _preserved.RemoveRange(1, _preserved.Count - 1);
        _test.Reopen(() =>
        {
            foreach (var folder in new[] { "depot", "second", "new" })
                Disk.Delete(_test.Temp[folder]);
            Tool.Run("cp", "-a", _test.Temp["start/depot"], _test.Temp["start/second"], _test.Temp.Path).Succeeded();
        });
    }

    /// <summary>Every listed package and revision has two copies or more, and but for those that the test harmed, all are whole.</summary>
    private void AssertWhole(int n, int damaged)
    {
        var copies = _test.All().SelectMany(holding => holding.Aic.Packages.Select(package => (package.Id, package.Fixity.Checksum)).Append((holding.Aic.Id, holding.Sha256)),
            (holding, item) => holding.Copies[item.Item1].Select(copy => File.Exists(copy.Location) && Checksum.Of(File.ReadAllBytes(copy.Location)) == item.Item2).ToList()).ToList();
        Assert.True(copies.TrueForAll(each => each.Count >= 2 && each.Contains(true)) && copies.Sum(each => each.Count(isWhole => !isWhole)) <= damaged, $"At {n}, a copy is not whole.");
    }
}
