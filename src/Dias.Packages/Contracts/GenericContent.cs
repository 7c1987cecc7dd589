namespace Dias.Packages;

/// <summary>The content type that every delivery falls back on: any files, preserved as they are.</summary>
public sealed class GenericContent : IContentType
{
    public static GenericContent Instance { get; } = new();

    public string Id => "generic";

    public string Name => "Files of any kind";

    public bool Recognises(FileTree content) => true;

    public ContentReport Test(FileTree content, CheckContext context)
    {
        var empty = content.Files.Where(file => file.Size == 0).ToList();
        context.Findings.AddRange(empty.Select(file => Finding.Info("file-empty", file.Path.Value, "The file has no bytes. Check that this is intended.")));
        if (content.Files.Count == 0)
            context.Findings.Add(Finding.Warning("content-empty", "", "The package has metadata but no content. Check that this is intended."));
        return new ContentReport(
        [
            new TestResult("generic.content", "The package has content", content.Files.Count == 0 ? TestOutcome.Warning : TestOutcome.Passed,
                $"{content.Files.Count} files of {content.Size} bytes in all; {empty.Count} are empty."),
        ])
        {
            Counts = new Dictionary<string, long> { ["files"] = content.Files.Count, ["bytes"] = content.Size },
        };
    }
}
