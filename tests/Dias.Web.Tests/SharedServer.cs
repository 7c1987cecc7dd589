namespace Dias.Web.Tests;

/// <summary>One server for a class of tests that do not disturb each other. Each makes its own users.</summary>
public sealed class SharedServer : IAsyncLifetime
{
    private int _users;

    internal TestServer Server { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Server = await TestServer.StartAsync();

    public ValueTask DisposeAsync() => Server.DisposeAsync();

    internal Task<Caller> NewUserAsync(Roles roles) => Server.AddUserAsync($"user{Interlocked.Increment(ref _users)}", roles);

    internal async Task<HttpClient> SignInAsync(Roles roles) => await Server.SignInAsync((await NewUserAsync(roles)).Name);
}
