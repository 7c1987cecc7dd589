using Dias.Packages;

namespace Dias.Asta;

/// <summary>Danish statistical data as a content type: an <c>FD</c> delivery, or the <c>AVID</c> package that it is preserved as.</summary>
public sealed class Schedule9Content : IContentType
{
    public string Id => "schedule9";

    public string Name => "Statistical data (Danish Schedule 9)";

    public IReadOnlyList<string> AccessFormats => Styx.Formats;

    public bool Recognises(FileTree content) => AipLayout.Media(content).Count > 0 || SipLayout.Recognises(content);

    public ContentReport Test(FileTree content, CheckContext context)
    {
        if (AipLayout.Media(content) is [_, ..] media)
            return new AipTest(media, context).Run();
        var result = SipTest.Run(content, context).ToResult();
        context.Findings.AddRange(result.Findings);
        if (result.Status != SipStatus.Passed)
            context.Findings.Add(Finding.Info($"schedule9-{result.Status.ToString().ToLowerInvariant()}", "", result.Summary));
        return new ContentReport(result.Stages)
        {
            Counts = new Dictionary<string, long> { ["tables"] = result.Tables, ["rows"] = result.Rows, ["errors"] = result.Errors, ["hints"] = result.Hints },
            Documents = [result.ToLog()],
        };
    }

    public ContentProfile Describe(FileTree content) => new() { Description = IndexFiles.Describe(AipLayout.Media(content).FirstOrDefault(content)) };

    /// <summary>The depot has had a person accept the SIP's errors by now, so only an interrupted test stops this. The schemas need not be installed.</summary>
    public ContentForm? MakePreservationForm(FileTree content, string outputFolder, CheckContext context)
    {
        if (AipLayout.Media(content).Count > 0)
            return null;
        var name = AipBuilder.NameFor(content);
        return Make(outputFolder, name, context, folder => new AipBuilder(content, folder, context, null).Build(acceptErrors: true),
            $"Converted the Schedule 9 package {content.Name} to {name} under Danish Executive Order 128");
    }

    /// <summary>From the <c>AVID</c> package. Content that was preserved as a SIP is converted on the way.</summary>
    public ContentForm MakeAccessForm(FileTree content, string format, string outputFolder, CheckContext context)
    {
        var target = Styx.ParseFormat(format) ?? throw new ArgumentException($"{Name} has no access format '{format}'.", nameof(format));
        if (AipLayout.Media(content) is [_, ..] media)
        {
            var aip = new AipPackage(media);
            var name = DipBuilder.NameFor(aip);
            return Make(outputFolder, name, context, folder => new DipBuilder(aip, target, folder, new RowPasses(null, context.Cancellation)).Build(null),
                $"Converted {aip.First.Name} to {name} for {format}");
        }
        var scratch = Path.Join(context.ScratchFolder ?? Path.GetTempPath(), $"dias-{Guid.NewGuid():N}");
        try
        {
            MakePreservationForm(content, scratch, context with { Findings = new FindingList() });
            using var preserved = OpenPackage.At(scratch, context.Cancellation);
            return MakeAccessForm(preserved.Root, format, outputFolder, context);
        }
        finally
        {
            Disk.Delete(scratch);
        }
    }

    private static ContentForm Make(string outputFolder, string name, CheckContext context, Func<string, ConversionResult> build, string what)
    {
        using var output = new StagedOutput(outputFolder, [name], overwrite: false);
        var result = build(output[name]);
        if (result.Findings.FirstOrDefault(finding => finding.Level == FindingLevel.Error) is { } error)
            throw new BadPackageException(
                Finding.Error("conversion-failed", error.Path, $"{name} cannot be made ({error.Code}). {error.Message}") with { Line = error.Line });
        output.Commit();
        // The depot already has what the test found.
        context.Findings.AddRange(result.Findings.Where(finding => finding.Code is not (['S', '9', '-', ..] or "schema-not-checked")));
        return new ContentForm(
            $"{what}: {result.Tables.Count} tables with {result.Rows} rows of data. {result.ValuesCompared} values were read back and compared.")
        {
            Documents = ConversionReport.Files(result),
        };
    }
}
