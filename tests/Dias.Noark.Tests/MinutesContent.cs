using Dias.Packages;
using TestResult = Dias.Packages.TestResult;

namespace Dias.Noark.Tests;

/// <summary>Minutes of meetings: a list, minutes.txt, with the name of one document on each line.</summary>
public sealed class MinutesContent : IContentType
{
    private const string List = "minutes.txt";

    public string Id => "minutes";

    public string Name => "Minutes of meetings";

    public bool Recognises(FileTree content) => content.Find(List) is not null;

    public ContentReport Test(FileTree content, CheckContext context)
    {
        var list = content.Find(List) ?? throw new BadPackageException(Finding.Error("minutes-list", List, "The list is missing. Ask the sender for it."));
        using var reader = new StreamReader(list.OpenRead());
        var findings = new FindingList();
        var line = 0;
        while (reader.ReadLine() is { } name)
        {
            line++;
            if (content.Find(name) is null)
                findings.Add(Finding.Error("minutes-missing", List, $"'{name}' is missing. Ask the sender for it.") with { Line = line });
        }
        context.Findings.AddRange(findings);
        return new ContentReport([new TestResult("minutes-missing", "The listed documents exist", TestResult.OutcomeOf(findings))])
        {
            Counts = new Dictionary<string, long> { ["meetings"] = line },
        };
    }

    public ContentProfile Describe(FileTree content) => new() { IsRepresentationInformation = path => path.Value == List };
}
