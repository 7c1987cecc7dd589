namespace Dias.Web.Tests.Pages;

/// <summary>Tests that send forms as one role, and then look in the depot. Those of a class share a server, and each brings its own users and material.</summary>
public abstract class FormTests(Chromium chromium, SharedServer shared) : IClassFixture<SharedServer>
{
    private protected TestServer Server => shared.Server;

    private protected DiasDepot Depot => Server.Depot;

    private protected Task<Caller> NewUserAsync(Roles roles) => shared.NewUserAsync(roles);

    private protected async Task<Visitor> VisitAsync(Roles roles, string address) => await VisitAsync(await NewUserAsync(roles), address);

    private protected async Task<Visitor> VisitAsync(Caller user, string address, TestServer? elsewhere = null)
    {
        var visitor = await chromium.VisitAsync(elsewhere ?? Server, user.Name);
        await visitor.GoAsync(address);
        return visitor;
    }

    /// <summary>A folder with <c>møtebok.txt</c> and <c>søknad.txt</c>, which both hold the title.</summary>
    private protected DeliveryRequest Delivery(string title)
    {
        Server.Temp.Write($"{title}/møtebok.txt", title);
        Server.Temp.Write($"{title}/søknad.txt", title);
        return new DeliveryRequest(Server.Temp[title]) { Description = new() { Title = title } };
    }
}
