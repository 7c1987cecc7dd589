namespace Dias.Testing;

public static class Xmllint
{
    /// <summary>Asserts that files pass a schema, offline. Both paths are relative to <c>../shared/schemas</c>, or absolute.</summary>
    public static void AssertValid(string schema, IEnumerable<string> files, string catalog = "dias/catalog.xml")
    {
        var schemas = Needs.Shared("schemas");
        var start = Tool.Start("xmllint", ["--nonet", "--noout", "--schema", Path.Combine(schemas, schema), .. files]);
        start.Environment["XML_CATALOG_FILES"] = Path.Combine(schemas, catalog);
        Tool.Run(start).Succeeded();
    }
}
