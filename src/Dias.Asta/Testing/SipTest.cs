using Dias.Packages;

namespace Dias.Asta;

/// <summary>One run of Nemesis's three stages.</summary>
internal sealed class SipTest
{
    private readonly List<FaultLog> _structure = [], _metadata = [], _data = [];
    private readonly List<SipTable> _tables = [];
    private readonly FileTree _sip;
    private readonly CheckContext _context;
    private int _tablesFound;
    private long _rows;

    private SipTest(FileTree sip, CheckContext context) => (_sip, _context) = (sip, context);

    public IReadOnlyList<SipTable> Tables => _tables;

    public Effect Worst => Logs.Max(log => log.Worst);

    public IEnumerable<Finding> Findings => Logs.SelectMany(log => log.Findings);

    /// <summary>The findings with errors as warnings, for a conversion that goes on in spite of them.</summary>
    public IEnumerable<Finding> Tolerated =>
        Findings.Select(finding => finding.Level == FindingLevel.Error ? finding with { Level = FindingLevel.Warning } : finding);

    private IEnumerable<FaultLog> Logs => [.. _structure, .. _metadata, .. _data];

    public static SipTest Run(FileTree sip, CheckContext context, IProgress<AstaProgress>? progress = null)
    {
        var test = new SipTest(sip, context);
        progress?.Report(new AstaProgress("Testing the structure"));
        var structure = test.NewLog(test._structure, "");
        new StructureTest(sip, structure).Run();
        var indices = test.NewLog(test._structure, SipLayout.Indices.Value);
        // Compiling the schemas takes as long as testing a large table.
        Cores.Together(() => test.TestTables(structure.Worst, progress), () => test.TestIndices(indices));
        return test;
    }

    public SipTestResult ToResult()
    {
        var status = Worst >= Effect.Block ? SipStatus.Interrupted : Worst > Effect.Hint ? SipStatus.Errors : SipStatus.Passed;
        TestResult Stage(string id, string name, List<FaultLog> logs, bool complete)
        {
            var outcome = TestResult.OutcomeOf(logs.SelectMany(log => log.Findings));
            var gap = complete ? "" : "; earlier errors kept all or part of it from being tested";
            var summary = $"Errors: {logs.Sum(log => log.Errors)}, hints: {logs.Sum(log => log.Hints)}{gap}.";
            return new TestResult($"schedule9.{id}", name, complete || outcome == TestOutcome.Failed ? outcome : TestOutcome.NotChecked, summary);
        }
        return new SipTestResult(_sip.Name, status, [.. Findings])
        {
            Stages =
            [
                Stage("structure", "Folders, documents and index files", _structure, complete: true),
                Stage("metadata", "Metadata files", _metadata, _tablesFound > 0),
                Stage("data", "Data files", _data, _tablesFound > 0 && _data.Count == _tablesFound),
            ],
            Tables = _tablesFound,
            Rows = _rows,
            Errors = Logs.Sum(log => log.Errors),
            Hints = Logs.Sum(log => log.Hints),
            Time = _context.Clock.GetUtcNow().UtcDateTime,
        };
    }

    private FaultLog NewLog(List<FaultLog> stage, string path)
    {
        stage.Add(new FaultLog(path, _context.AllFindings, endsAtLimit: stage == _data));
        return stage[^1];
    }

    private void TestIndices(FaultLog log)
    {
        if (_sip.Find(SipLayout.ArchiveIndex) is { } archive)
            IndexTest.Run(archive, AipLayout.SchemaFolder, _context, log);
        if (_sip.Find(SipLayout.DocumentIndex) is { Size: > 0 } documents)
            IndexTest.Run(documents, AipLayout.SchemaFolder, _context, log);
    }

    private void TestTables(Effect structure, IProgress<AstaProgress>? progress)
    {
        if (structure == Effect.Stop)
            return;
        progress?.Report(new AstaProgress("Testing the metadata files"));
        var read = new List<(SipTable Table, FaultLog Log)>();
        foreach (var files in SipLayout.Tables(_sip))
        {
            _tablesFound++;
            var log = NewLog(_metadata, files.Metadata.Path.Value);
            if (MetadataReader.Read(files.Metadata, log) is { } table)
                read.Add((new SipTable(files, table), log));
        }
        ReferenceTest.Run([.. read.Select(pair => (pair.Table.Table, pair.Log))]);
        _tables.AddRange(read.Where(pair => pair.Log.Worst < Effect.Table).Select(pair => pair.Table));
        var tests = _tables.ConvertAll(table => (table.Files.Data, table.Table, Log: NewLog(_data, table.Files.Data.Path.Value)));
        Cores.ForEach(tests, test =>
        {
            progress?.Report(new AstaProgress("Testing", test.Table.Name));
            Interlocked.Add(ref _rows, new DataFileTest(test.Data, test.Table, test.Log, _context.Cancellation).Run());
        }, _context.Cancellation);
    }
}
