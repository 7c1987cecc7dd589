namespace Dias.Web;

/// <summary>A depot to try things in. It lies in a new temporary folder, which is removed with it.</summary>
public sealed class DemoDepot : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("dias-demo-");
    private readonly PastClock _clock = new();

    /// <param name="options">Gives a depot's options for its folder.</param>
    public DemoDepot(Func<string, DepotOptions> options) => Depot = DiasDepot.Open(options(Path.Combine(_folder.FullName, "depot")) with
    {
        Clock = _clock,
        InitialSettings = new DepotSettings { Name = "Eksempelvik archive (demo)" },
    });

    public DiasDepot Depot { get; }

    /// <summary>Fills it, and starts its server. The drop folder is not watched, so that there is something to pick from it.</summary>
    /// <returns>The server, and the password of each account. There is one for each role, named after it.</returns>
    public async Task<(DepotServer Server, IReadOnlyDictionary<string, string> Passwords)> StartAsync(ServerOptions options)
    {
        var filling = Task.Run(new DemoStory(Depot, new DemoDeliveries(Path.Combine(_folder.FullName, "deliveries")), days => _clock.Behind = TimeSpan.FromDays(days)).Tell);
        var settings = new Dictionary<string, string?>(options.Settings) { [nameof(ServerSettings.WatchDropFolder)] = "false", [nameof(ServerSettings.DropSettleSeconds)] = "0" };
        var starting = DepotServer.StartAsync(Depot, options with { Settings = settings });
        await Task.WhenAll(filling, starting).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var server = await starting;
        try
        {
            await filling;
            var passwords = new Dictionary<string, string>();
            foreach (var role in RoleNames.Each)
                passwords[role.Text()] = await server.Accounts.CreateAsync(Caller.Owner, role.Text(), role);
            await server.Services.GetRequiredService<Jobs>().StartAsync(new Caller(Roles.Auditor.Text(), Roles.Auditor), new VerifyLogJob());
            return (server, passwords);
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public void Dispose()
    {
        Depot.Dispose();
        Disk.Delete(_folder.FullName);
    }

    /// <summary>Lets the holdings seem to have come over a year.</summary>
    private sealed class PastClock : TimeProvider
    {
        public TimeSpan Behind { get; set; } = TimeSpan.FromDays(365);

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow() - Behind;
    }
}
