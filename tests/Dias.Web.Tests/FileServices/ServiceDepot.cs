using Dias.Dataverse;

namespace Dias.Web.Tests.FileServices;

/// <summary>What the tests of formats and harvests share.</summary>
internal static class ServiceDepot
{
    /// <summary>A server whose depot knows harvested datasets, as that of <c>dias serve</c> does.</summary>
    public static Task<TestServer> StartAsync() =>
        TestServer.StartAsync(configure: options => options with { Inspector = new Inspector([new DiasFormat(), new DataverseFormat()], []) });

    /// <summary>Preserves a text, an unknown file, a bitmap, and a GIF that is called a PDF.</summary>
    public static Guid PreserveMixedFiles(this TestServer server, string title)
    {
        server.Temp.Write("in/møtebok.txt", "Møtet ble hevet.");
        server.Temp.Write("in/ukjent.xyzzy", "?");
        Tool.Run("convert", "-size", "8x8", "gradient:red-blue", "-write", $"GIF:{server.Temp["in/segl.pdf"]}", $"BMP3:{server.Temp["in/kart.bmp"]}").Succeeded();
        return server.Depot.Preservation.Ingest(Caller.Owner, new DeliveryRequest(server.Temp["in"]) { Description = new() { Title = title } }).Holding.Aic.Id;
    }

    public static ServedDataset Dataset(string identifier, bool restricted = false)
    {
        var dataset = ServedDataset.Create(identifier);
        dataset.Add("svar.txt", identifier)["restricted"] = restricted;
        return dataset;
    }
}
