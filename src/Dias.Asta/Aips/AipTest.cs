using Dias.Packages;

namespace Dias.Asta;

/// <summary>Tests an AIP against what it says of itself: its indices, its checksums, and its tables' rows and types.</summary>
internal sealed class AipTest(IReadOnlyList<FileTree> media, CheckContext context)
{
    private readonly HashSet<string> _elsewhere = [];
    private long _rows;

    public ContentReport Run()
    {
        AipPackage? aip = null;
        TestResult[] tests =
        [
            Stage("indices", "Index files", findings => aip = TestIndices(findings)),
            Stage("files", "Files and their checksums", TestFiles),
            aip is { } readable
                ? Stage("tables", "Tables", findings => Cores.ForEach(readable.Tables, table => TestTable(readable, table, findings), context.Cancellation))
                : new TestResult("schedule9.tables", "Tables", TestOutcome.NotChecked, "The table index could not be read."),
        ];
        return new ContentReport(tests) { Counts = new Dictionary<string, long> { ["tables"] = aip?.Tables.Count ?? 0, ["rows"] = _rows } };
    }

    private TestResult Stage(string id, string name, Action<FindingList> test)
    {
        var findings = new FindingList();
        Guard(media[0], findings, () => test(findings));
        context.Findings.AddRange(findings);
        return new TestResult($"schedule9.{id}", name, TestResult.OutcomeOf(findings),
            $"{findings.Count(finding => finding.Level == FindingLevel.Error)} errors.");
    }

    private void Guard(FileTree medium, FindingList findings, Action test)
    {
        try
        {
            test();
        }
        catch (BadPackageException e)
        {
            findings.Add(On(medium, e.Finding));
        }
    }

    private Finding On(FileTree medium, Finding finding) => media.Count == 1 ? finding : finding with { Path = $"{medium.Name}/{finding.Path}" };

    private AipPackage TestIndices(FindingList findings)
    {
        var first = media[0];
        // Order 128 added the research index, and changed the archive index.
        var isEarlier = first.Find(AipLayout.ResearchIndex) is null
            && !(first.Find(SipLayout.ArchiveIndex) is { } archive && SafeXml.Load(archive, new FindingList())?.Root.Child("researchSIP") is not null);
        foreach (var path in new[] { SipLayout.ArchiveIndex, SipLayout.DocumentIndex }.Where(path => first.Find(path) is null))
            findings.Add(On(first, Finding.Error(AipFaults.FileMissing, path.Value, "Every AIP has this index. Add it.")));
        var indices = AipLayout.StandardSchemas.Select(schema => first.Find(SipLayout.Indices / Path.ChangeExtension(schema, "xml")));
        foreach (var index in indices.OfType<PackageFile>())
        {
            var log = new FaultLog(index.Path.Value, context.AllFindings);
            IndexTest.Run(index, isEarlier ? AipLayout.EarlierSchemaFolder : AipLayout.SchemaFolder, context, log);
            findings.AddRange(log.Findings.Select(finding =>
                On(first, finding.Level == FindingLevel.Error ? finding with { Code = AipFaults.IndexInvalid, Details = null } : finding)));
        }
        if (first.Below(AipLayout.Standard).Count == 0)
            findings.Add(On(first, Finding.Warning(AipFaults.SchemasAbsent, AipLayout.Standard.Value,
                "The AIP lacks the official schemas, which the Danish National Archives require.")));
        return new AipPackage(media);
    }

    private void TestFiles(FindingList findings)
    {
        var index = media[0].Find(AipLayout.FileIndex)
            ?? throw new BadPackageException(Finding.Error(AipFaults.FileMissing, AipLayout.FileIndex.Value, "Every AIP has this index. Add it."));
        var listed = FileIndex.Read(IndexXml.Load(index));
        // The first medium is known by what it holds, since its folder may have been renamed.
        var firstName = listed.Find(file => file.Path == AipLayout.TableIndex.Value)?.Medium;
        var byMedium = listed.ToLookup(file => file.Medium == firstName ? media[0] : media.FirstOrDefault(medium => medium.Name == file.Medium));
        _elsewhere.UnionWith(byMedium[null].Select(file => file.Path));
        foreach (var name in byMedium[null].Select(file => file.Medium).Distinct())
            findings.Add(Finding.NotChecked(AipFaults.MediumAbsent, "",
                $"The medium {name} is not here, so its files were not checked. Test a folder that holds all media."));
        foreach (var medium in media)
        {
            Cores.ForEach([.. byMedium[medium]], file => TestFile(medium, file, findings), context.Cancellation);
            var paths = byMedium[medium].Select(file => file.Path).Append(AipLayout.FileIndex.Value).ToHashSet();
            foreach (var file in medium.Files.Where(file => !paths.Contains(file.Path.Value) && !Litter.Is(file.Path)))
                findings.Add(On(medium, Finding.Error(AipFaults.FileUnlisted, file.Path.Value, "The file index does not list this file. Remove it, or list it.")));
        }
    }

    private void TestFile(FileTree medium, ListedFile listed, FindingList findings)
    {
        if (medium.Find(listed.Path) is not { } file)
            findings.Add(On(medium, Finding.Error(AipFaults.FileMissing, listed.Path, "The file index lists this file, but it is absent. Use a complete copy.")));
        else if (FileIndex.Md5Of(file, context.Cancellation) is var md5 && !md5.Equals(listed.Md5, StringComparison.OrdinalIgnoreCase))
            findings.Add(On(medium,
                Finding.Error(AipFaults.FileChanged, listed.Path, $"The file index gives the MD5 {listed.Md5}, and the file has {md5}. Use an unchanged copy.")));
    }

    private void TestTable(AipPackage aip, AipTable table, FindingList findings)
    {
        var path = AipLayout.TableFile(table.Folder);
        if (aip.FileOf(table) is null && _elsewhere.Contains(path.Value))
            return;
        var medium = media.FirstOrDefault(medium => medium.Find(path) is not null) ?? media[0];
        Guard(medium, findings, () =>
        {
            var (number, unfit) = (1L, new Dictionary<int, long>());
            var columns = table.Columns.Select((column, index) => (index, column.Type)).ToArray();
            using var rows = new AipRows(aip.OpenRows(table), columns, column => unfit.TryAdd(column, number));
            for (; rows.Next() is not null; number++)
                context.Cancellation.ThrowIfCancellationRequested();
            Interlocked.Add(ref _rows, table.Rows);
            // Order 1007 also allows zones and long intervals, which Schedule 9's types do not hold.
            foreach (var (index, row) in unfit.Where(pair => aip.Research is not null || columns[pair.Key].Type == DataType.Integer))
            {
                findings.Add(On(medium, Finding.Error(AipFaults.TableInvalid, path.Value,
                    $"Row {row} of {table.Columns[index].Name} holds a value that is no {table.Columns[index].SqlType}. Correct the value or the type.")));
            }
        });
    }
}
