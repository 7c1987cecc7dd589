using Dias.Packages;

namespace Dias.Asta;

/// <summary>Holds index files to the official schemas, where those are installed.</summary>
internal static class IndexTest
{
    /// <param name="index">Its name picks the schema.</param>
    /// <param name="schemaFolder">In the library: <c>denmark</c>, or the folder of an earlier order.</param>
    /// <param name="context">Gives the library.</param>
    /// <param name="log">Gets the findings.</param>
    public static void Run(PackageFile index, string schemaFolder, CheckContext context, FaultLog log)
    {
        var (path, schema) = (index.Path.Value, $"{schemaFolder}/{Path.ChangeExtension(index.Path.Name, "xsd")}");
        var schemas = context.Schemas.Load(schema);
        void Report(string found, long? line) => log.Add(OrderChecks.IndexInvalid.At(path, found, line), Effect.Error);
        if (SchemaCheck.Run(index, schemas, violation => Report(violation.Message, violation.Line), context.Cancellation) is { } unreadable)
            Report(unreadable.Message, unreadable.Line);
        else if (schemas is null)
            log.Add(SchemaCheck.NotInstalled(path, schema), Effect.Hint);
    }
}
