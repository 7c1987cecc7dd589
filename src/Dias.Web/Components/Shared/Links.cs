namespace Dias.Web.Components.Shared;

/// <summary>Where the API serves files. It takes the page's session, so these work as plain links.</summary>
internal static class Links
{
    public static string Dip(Guid id) => $"api/v1/dips/{id}/content";

    public static string StoredFile(Guid package, int number, Purpose purpose, bool preview = false) =>
        $"api/v1/packages/{package}/files/{number}{(preview ? "/preview" : "")}?purpose={purpose.ToString().ToLowerInvariant()}";

    public static string Document(Guid id, string path, bool preview = false) => $"api/v1/cases/{id}/documents{(preview ? "/preview" : "")}?path={Uri.EscapeDataString(path)}";

    public static string WorkFile(Guid id, PackagePath path) => $"api/v1/cases/{id}/file?path={Uri.EscapeDataString(path.Value)}";

    public static string JobFile(Guid job) => $"api/v1/jobs/{job}/file";
}
