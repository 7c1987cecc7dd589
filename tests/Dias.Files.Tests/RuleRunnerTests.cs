using Dias.Packages;

namespace Dias.Files.Tests;

public sealed class RuleRunnerTests : IDisposable
{
    private static readonly Toolbox Tools = new() { AllowedPrograms = [.. Toolbox.KnownPrograms, "tail", "cp", "ln", "cat", "absent"] };

    private readonly TempFolder _temp = new();
    private readonly CheckContext _context;

    public RuleRunnerTests() => _context = new CheckContext(SchemaLibrary.None) { ScratchFolder = _temp.Folder("scratch") };

    [Theory]
    [InlineData("image-to-tiff", "bmp", "ImageMagick", true)]
    [InlineData("image-to-tiff", "bmp", "ImageMagick", false)]
    [InlineData("image-to-jpeg", "tif", "ImageMagick", true)]
    [InlineData("pdf-with-fonts", "pdf", "Ghostscript", false)]
    [InlineData("postscript-to-pdf", "eps", "Ghostscript", true)]
    [InlineData("sound-to-wav", "mp3", "ffmpeg", true)]
    [InlineData("sound-to-mp3", "wav", "ffmpeg", false)]
    [InlineData("video-to-ffv1", "avi", "ffmpeg", false)]
    [InlineData("video-to-mp4", "avi", "ffmpeg", true)]
    public void A_default_rule_makes_a_copy_that_is_identified_and_checked(string id, string extension, string tool, bool withPronom)
    {
        var rule = RuleSet.Default.Rules.Single(rule => rule.Id == id);
        var source = Sample(extension).At(PackagePath.Parse($"møte/-$(x) @a[1].{extension}"));

        var result = Run(rule, source, identifier: withPronom ? FormatIdentifier.Load(new SchemaLibrary(Needs.Shared("schemas"))) : null);

        Assert.True(result.Outcome == TestOutcome.Passed, result.Detail);
        Assert.Equal($"{source.Path}.{rule.OutputExtension}", result.Output!.Path.Value);
        Assert.Equal(Checksum.Of(File.ReadAllBytes(result.Output.Path.In(_temp["out"]))), result.Output.Sha256);
        Assert.Contains(Assert.Single(result.OutputFormat!.Puids), rule.OutputPuids);
        Assert.Matches($@"{tool}.* \d+\.\d+", result.Tool!.Version);
        Assert.Contains("It passed a check", result.Detail);
        Assert.Empty(Directory.GetFileSystemEntries(_temp["scratch"]));
    }

    [Fact]
    public void Validation_tells_sound_files_from_damaged_ones()
    {
        var png = Sample("png").ReadAllBytes();
        png.AsSpan(png.AsSpan().IndexOf("IDAT"u8) + 4, 8).Fill(0xFF);

        var results = Run(RulePurpose.Validation, Sample("pdf"), Made.File("x.pdf", "%PDF-1.4\nnothing\n%%EOF\n"), Made.File("y.png", png), Made.File("z.txt"));

        Assert.Equal([TestOutcome.Passed, TestOutcome.Failed, TestOutcome.Failed], results.Select(result => result.Outcome));
        Assert.Equal(["format-invalid", "format-invalid"], _context.Codes());
    }

    [Fact]
    public void Technical_metadata_is_what_the_tool_prints()
    {
        var results = Run(RulePurpose.TechnicalMetadata, Sample("pdf"), Sample("png"), Sample("wav"));

        Assert.All(results.Zip(["\"pages\"", "\"width\": 16", "pcm_s16le"]), pair => Assert.Contains(pair.Second, File.ReadAllText(pair.First.Output!.Path.In(_temp["out"]))));
    }

    [Theory]
    [InlineData("tool-stopped", "tail", "-f", "{input}", "--", "{output}")]
    [InlineData("tool-failed", "qpdf", "{input}", "{output}")]
    [InlineData("copy-rejected", "cp", "{input}", "{output}")]
    [InlineData("copy-rejected", "ln", "-s", "../{input}", "{output}")]
    [InlineData("tool-missing", "absent", "{input}", "{output}")]
    [InlineData("tool-missing", "sh", "{input}", "{output}")]
    public void A_tool_that_hangs_fails_or_makes_the_wrong_thing_costs_one_finding(string code, string program, params string[] arguments)
    {
        Needs.Linux();
        Needs.Program("qpdf");
        var rule = TextRule(program, arguments) with { TimeLimitSeconds = program == "tail" ? 1 : 300, OutputPuids = [program == "ln" ? "x-fmt/111" : "fmt/353"] };

        var result = Run(rule, Made.File("a.txt"));

        Assert.Equal([code], _context.Codes());
        Assert.Null(result.Output);
        Assert.Empty(Directory.GetFiles(_temp.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_copy_that_calls_itself_PDFA_is_marked_as_not_validated()
    {
        var rule = TextRule("gs", "-q", "-dPDFA=1", "-sColorConversionStrategy=RGB", "-sDEVICE=pdfwrite", "-o", "{output}", "{input}")
            with
        { Puids = ["fmt/18"], OutputExtension = "pdf", OutputPuids = ["fmt/354"] };

        Assert.NotNull(Run(rule, Sample("pdf")).Output);
        Assert.Equal(["pdfa-not-validated"], _context.Codes());
    }

    [Fact]
    public void In_the_sandbox_a_tool_does_not_see_the_depot()
    {
        Needs.Program("bwrap");
        Assert.SkipUnless(Tools.IsSandboxed, "bubblewrap may not make namespaces on this machine.");
        var rule = TextRule("cat", "{input}", _temp.Write("depot/catalogue.db", "holdings")) with { Purpose = RulePurpose.TechnicalMetadata };

        Assert.Equal(TestOutcome.Failed, Run(rule, Made.File("a.txt")).Outcome);
        Assert.Equal(TestOutcome.Passed, Run(rule, Made.File("a.txt"), new Toolbox { AllowedPrograms = ["cat"], UseSandbox = false }).Outcome);
    }

    public void Dispose() => _temp.Dispose();

    private static FormatRule TextRule(string program, params string[] arguments) => new()
    {
        Id = "test",
        Purpose = RulePurpose.Preservation,
        Puids = ["x-fmt/111"],
        Program = program,
        Arguments = arguments,
        OutputExtension = "txt",
        OutputPuids = ["x-fmt/111"],
    };

    private RuleResult Run(FormatRule rule, PackageFile file, Toolbox? tools = null, FormatIdentifier? identifier = null)
    {
        identifier ??= FormatIdentifier.BuiltIn;
        var jobs = RuleRunner.Plan(Made.Tree(file), [identifier.Identify(file)], rule);
        return Assert.Single(new RuleRunner(RuleSet.Default, identifier, tools ?? Tools).Run(jobs, _temp["out"], _context));
    }

    private RuleResult[] Run(RulePurpose purpose, params PackageFile[] files)
    {
        Needs.Program("qpdf");
        var (runner, tree) = (new RuleRunner(RuleSet.Default, FormatIdentifier.BuiltIn, Tools), Made.Tree(files));
        return runner.Run(runner.Plan(tree, FormatIdentifier.BuiltIn.IdentifyAll(tree.Files), purpose), _temp["out"], _context);
    }

    private PackageFile Sample(string extension)
    {
        var path = _temp[$"sample.{extension}"];
        var page = "/Helvetica 20 selectfont 20 20 moveto (Minutes) show showpage";
        var made = extension switch
        {
            "pdf" => Tool.Run("gs", "-q", "-sDEVICE=pdfwrite", "-dCompatibilityLevel=1.4", "-o", path, "-c", page),
            "eps" => Tool.Run("gs", "-q", "-sDEVICE=eps2write", "-o", path, "-c", page),
            "mp3" or "wav" => Tool.Run("ffmpeg", "-f", "lavfi", "-i", "sine=duration=0.5", path),
            "avi" => Tool.Run("ffmpeg", "-f", "lavfi", "-i", "testsrc=duration=0.2:size=32x32", path),
            _ => Tool.Run("convert", "-size", "16x16", "gradient:red-blue", path),
        };
        made.Succeeded();
        return PackageFile.FromDisk(PackagePath.Parse(Path.GetFileName(path)), path);
    }
}
