using Dias.Packages;

namespace Dias.Asta;

/// <summary>Makes a SIP of statistics files, and completes it with index files and context documents.</summary>
public static class Hybris
{
    private const string DocumentList = "_ASTA_dokumentliste.html";

    /// <summary>Writes the SIP, compares every value with the files, and tests it. What the producer has yet to add does not make it fail.</summary>
    /// <exception cref="IOException">A file is absent, or the SIP exists already or cannot be written.</exception>
    /// <exception cref="BadPackageException">A file cannot be read, or the request does not fit the files.</exception>
    public static ConversionResult Create(SipRequest request, CheckContext context, IProgress<AstaProgress>? progress = null)
    {
        if (SipLayout.NumberIn($"{request.Number}") is null || request.DataSets.Count == 0 || request.OutputFolder.Length == 0)
            throw SipRequest.Invalid("A SIP needs the number that the archive issued, an output folder, and at least one data file.");
        var supplements = new SupplementWriter(request.Supplements);
        var name = $"{SipLayout.Prefix}{request.Number}";
        var controlFolder = ControlFolderFor(name);
        using var output = new StagedOutput(request.OutputFolder, [controlFolder, name], request.Overwrite);
        var result = new SipTablesBuilder(request.DataSets, output[name], new RowPasses(progress, context.Cancellation)).Build();
        supplements.WriteTo(output[name], context.Cancellation);
        using var sip = OpenPackage.At(output[name], context.Cancellation);
        var test = SipTest.Run(sip.Root, context, progress);
        result = WithTest(result, test, failed: test.Worst >= Effect.Block);
        if (request.ControlCopies)
            CopyForControl(request, output[name], output[controlFolder]);
        return ConversionReport.Publish(result, output, controlFolder,
            new ReportFile($"{name}_ASTA_rapport.html", ConversionReport.Report(result)), ListDocuments(sip.Root));
    }

    /// <summary>Replaces index files, and adds or replaces context documents, in a SIP's folder. The tables are not touched.</summary>
    /// <exception cref="IOException">The folder or a file is absent.</exception>
    /// <exception cref="BadPackageException">The folder is no SIP, or a file is not what it is given as. Nothing has changed then.</exception>
    public static ConversionResult Edit(string sipFolder, SipSupplements supplements, CheckContext context, IProgress<AstaProgress>? progress = null)
    {
        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(sipFolder));
        if (!Directory.Exists(folder))
            throw new DirectoryNotFoundException($"'{SafeText.Line(sipFolder)}' is not a folder. A SIP in an archive must be unpacked first.");
        if (!Directory.Exists(Path.Join(SipLayout.Data.In(folder), $"{SipLayout.TablePrefix}1")))
            throw SipRequest.Invalid($"{sipFolder} is not a SIP, since it has no Data/table1.");
        new SupplementWriter(supplements).WriteTo(folder, context.Cancellation);
        using var sip = OpenPackage.At(folder, context.Cancellation);
        var list = ListDocuments(sip.Root);
        var listPath = Path.Join(Path.GetDirectoryName(folder), ControlFolderFor(sip.Root.Name), list.Name);
        Durable.WriteAllBytes(listPath, list.Bytes, replace: true);
        return WithTest(new ConversionResult(sip.Root.Name, []) { Path = folder, ReportPath = listPath },
            SipTest.Run(sip.Root, context, progress), failed: false);
    }

    /// <summary>The documents that a <c>contextDocumentationIndex.xml</c> lists, so that a producer can be asked for each.</summary>
    /// <exception cref="BadPackageException">The file is not well-formed.</exception>
    public static IReadOnlyList<ContextDocument> DocumentsIn(string indexFile) =>
        IndexFiles.Documents(IndexXml.Load(PackageFile.FromDisk(SipLayout.DocumentIndex, indexFile)));

    private static string ControlFolderFor(string name) => $"ASTA_kontrolfiler_{name}";

    /// <summary>Unless the SIP failed, the test's errors are what the producer must still do.</summary>
    private static ConversionResult WithTest(ConversionResult result, SipTest test, bool failed)
    {
        if (failed)
            return result with { Findings = [.. result.Findings, .. test.Findings] };
        var errors = test.Findings.Where(finding => finding.Level == FindingLevel.Error);
        return result with
        {
            Findings = [.. result.Findings, .. test.Tolerated],
            StillNeeded = [.. errors.Select(error => $"{error.Path}: {error.Message}".TrimStart(':', ' ')), .. result.StillNeeded],
        };
    }

    private static void CopyForControl(SipRequest request, string sip, string controlFolder)
    {
        foreach (var (index, set) in request.DataSets.Index())
        {
            var metadata = SipTablesBuilder.FileOf(index, "txt");
            var target = Directory.CreateDirectory(Path.Join(controlFolder, metadata.Parent.Name, "source")).FullName;
            File.Copy(set.File, Path.Join(target, Path.GetFileName(set.File)));
            File.Copy(metadata.In(sip), metadata.RelativeTo(SipLayout.Data).In(controlFolder));
        }
    }

    private static ReportFile ListDocuments(FileTree sip)
    {
        var files = sip.Below(SipLayout.Documents).ToLookup(file => file.Path.Parent.Name, file => file.Path.Name);
        var titles = (IndexFiles.Documents(sip) ?? []).ToLookup(document => document.Id, document => document.Title);
        var ids = titles.Concat(files).Select(document => document.Key).Distinct().OrderBy(id => SipLayout.NumberIn(id));
        return new ReportFile(sip.Name + DocumentList, new HtmlDocument($"Context documents of {sip.Name}")
            .Table(["Id", "Title", "Files"],
                ids.Select(id => new[] { id, titles[id].FirstOrDefault("Not in the index"), string.Join(", ", files[id].DefaultIfEmpty("None yet")) }))
            .ToBytes());
    }
}
