using Dias.Packages.Eark;
using Dias.SipBuilder;

namespace Dias.Web.Tests.Workbench;

/// <summary>A depot's server on loopback, with an API client for a producer.</summary>
internal sealed class TestDepotForSending(TestServer server, SendSettings settings) : IAsyncDisposable
{
    public TestServer Server => server;

    public SendSettings Settings => settings;

    public IReadOnlyList<Case> Deliveries => server.Depot.Cases.Find(Caller.Owner, new CaseQuery()).Items;

    public static async Task<TestDepotForSending> StartAsync(Roles roles = Roles.Archivist)
    {
        var server = await TestServer.StartAsync(configure: options => options with { Inspector = new([new DiasFormat(), new EarkFormat()], []) });
        await server.AddUserAsync("town", roles);
        return new(server, new SendSettings(server.Address.AbsoluteUri, "town", await server.Server.Accounts.CreateClientAsync(Caller.Owner, "town", "town", roles)));
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();
}
