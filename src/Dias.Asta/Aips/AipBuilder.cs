using Dias.Packages;

namespace Dias.Asta;

/// <summary>Tests a SIP, writes its AIP, and reads that back. After a failure, the caller removes what was written.</summary>
/// <param name="sip">The package.</param>
/// <param name="folder">The AIP's own folder, whose name goes into the file index.</param>
/// <param name="context">Gives the schemas and cancellation.</param>
/// <param name="progress">Told of each step.</param>
internal sealed class AipBuilder(FileTree sip, string folder, CheckContext context, IProgress<AstaProgress>? progress)
{
    private readonly RowPasses _passes = new(progress, context.Cancellation);
    private readonly FindingList _findings = new();
    private readonly List<ConvertedTable> _tables = [];
    private readonly string _name = Path.GetFileName(folder);

    /// <summary>The archive's code comes from the archive index, and the number from the SIP's name or else from that index.</summary>
    /// <exception cref="BadPackageException">Neither has a number.</exception>
    public static string NameFor(FileTree sip)
    {
        var stated = AipLayout.Name().Match(IndexFiles.Describe(sip).SourceId ?? "");
        var digits = SipLayout.AfterPrefix(sip).TrimStart('0');
        var number = SipLayout.NumberIn(digits) is not null ? digits : stated.Groups["number"].Value;
        return number.Length > 0
            ? $"AVID.{(stated.Success ? stated.Groups["archive"].Value : "SA")}.{number}.1"
            : throw new BadPackageException(StructureChecks.RootName.At("", $"'{sip.Name}' is not a SIP with a number."));
    }

    public static bool HasSchemas(SchemaLibrary schemas) => AipLayout.StandardSchemas.All(name => schemas.Has($"{AipLayout.SchemaFolder}/{name}"));

    /// <param name="acceptErrors">Go on after errors that do not interrupt the test.</param>
    public ConversionResult Build(bool acceptErrors)
    {
        var test = SipTest.Run(sip, context, progress);
        if (test.Worst >= Effect.Block)
            return new ConversionResult(_name, [.. test.Findings]);
        if (test.Worst == Effect.Error && !acceptErrors)
            return new ConversionResult(_name,
                [.. test.Findings, Finding.Info("aip-not-made", "", "Correct these errors, or accept them (--accept-errors) and convert all the same.")]);
        _findings.AddRange(test.Tolerated);

        var plan = AipPlan.For(test.Tables, _findings);
        WriteIndices(new AipIndexing(plan.ConvertAll(WriteTables)));
        CopyFromSip();
        CopySchemas();
        var compared = 0L;
        using var written = PackageSource.Open(folder, new SourceOptions { Cancellation = context.Cancellation });
        Cores.Together(
            () => compared = Control(plan, written.Tree),
            () => Write(AipLayout.FileIndex, IndexXml.ToBytes(FileIndex.Write(written.Tree, context.Cancellation))));
        return new ConversionResult(_name, [.. _findings]) { Tables = _tables, ValuesCompared = compared };
    }

    private WrittenMain WriteTables(PlannedTable planned)
    {
        var tally = new ReformatTally(planned.Source.Table);
        var main = WriteRows(planned.Source.ToData(tally.Add), planned.Folder);
        _tables.Add(new ConvertedTable(main.Table.Name, main.Folder, main.Table.Variables.Count, main.Rows) { Reformatted = tally.Variables() });
        if (main.Table.Key.Count == 0)
            _findings.Add(
                Finding.Info("aip-key-added", planned.Source.Files.Metadata.Path.Value, $"{main.Table.Name} has no key, so a last column numbers its rows."));
        var codes = planned.Codes.Select(codes => (Table: WriteRows(codes.Data, codes.Folder), codes.Users)).ToList();
        _tables.AddRange(codes.Select(pair => new ConvertedTable(pair.Table.Table.Name, pair.Table.Folder, 2, pair.Table.Rows) { IsCodeTable = true }));
        return new WrittenMain(main, codes);
    }

    private WrittenTable WriteRows(StudyData data, string tableFolder)
    {
        var (table, profiles, rows) = (data.Table, ColumnProfile.For(data.Table), 0L);
        var types = table.Variables.Select(variable => variable.Type);
        StagedOutput.WriteFile(AipLayout.TableFile(tableFolder).In(folder), stream =>
        {
            var writer = new TableXmlWriter(stream, tableFolder, table.Key.Count == 0 ? types.Append(DataType.Integer) : types);
            foreach (var row in _passes.Over(data, "Writing"))
            {
                ColumnProfile.Add(profiles, row);
                writer.Write(row);
            }
            writer.Finish();
            rows = writer.Rows;
        });
        return new WrittenTable(table, tableFolder, profiles, rows);
    }

    private void WriteIndices(AipIndexing indexing)
    {
        var tables = indexing.Tables();
        foreach (var table in tables)
            Write(AipLayout.TableFile(table.Folder, "xsd"), IndexXml.ToBytes(TableXmlWriter.Schema(table)));
        Write(AipLayout.TableIndex, IndexXml.ToBytes(TableIndex.Write(tables)));
        Write(AipLayout.ResearchIndex, IndexXml.ToBytes(ResearchIndex.Write(indexing.Research())));
    }

    private void CopyFromSip()
    {
        Disk.CreateFolder(SipLayout.Documents.In(folder));
        var files = sip.Below(SipLayout.Documents).Concat([sip.Find(SipLayout.ArchiveIndex), sip.Find(SipLayout.DocumentIndex)]).OfType<PackageFile>();
        foreach (var file in files.Where(file => !Litter.Is(file.Path)))
            StagedOutput.WriteFile(file.Path.In(folder), stream => file.CopyTo(stream, context.Cancellation));
        if (IndexFiles.Describe(sip).SourceId is { } id && !_name.StartsWith($"{id}.", StringComparison.Ordinal))
            _findings.Add(Finding.Warning("aip-id-differs", SipLayout.ArchiveIndex.Value,
                $"The archive index calls the package {id}, and its folder is {_name}. Check the number."));
    }

    private void CopySchemas()
    {
        Disk.CreateFolder(AipLayout.Standard.In(folder));
        Disk.CreateFolder(AipLayout.LocalShared.In(folder));
        foreach (var name in AipLayout.StandardSchemas)
        {
            if (context.Schemas.Bytes($"{AipLayout.SchemaFolder}/{name}") is { } bytes)
                Write(AipLayout.Standard / name, bytes);
        }
        if (!HasSchemas(context.Schemas))
        {
            _findings.Add(Finding.NotChecked(AipFaults.SchemasAbsent, AipLayout.Standard.Value,
                $"The official Danish schemas are not installed, so the AIP lacks them and its indices were not checked against them. {SchemaLibrary.InstallAdvice}"));
        }
    }

    /// <summary>Reads the AIP as a later user will, and allows no difference from the SIP.</summary>
    private long Control(List<PlannedTable> plan, FileTree written)
    {
        var differences = new FindingList();
        var comparer = new TableComparer(new Sides("the SIP", "the AIP"), differences, _passes);
        foreach (var (planned, read) in plan.Zip(new AipStudy(new AipPackage([written])) { Verbatim = true }.MainTables()))
            comparer.Compare(planned.Source.ToData(), read.Data);
        _findings.AddRange(differences.Select(difference => Finding.Error(Differences.ControlFailed, difference.Path, difference.Message)));
        return comparer.Values;
    }

    private void Write(PackagePath path, byte[] bytes) => StagedOutput.WriteFile(path.In(folder), bytes);
}
