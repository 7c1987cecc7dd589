using Dias.Packages;

namespace Dias.Asta;

/// <summary>A data set of a SIP whose metadata could be used.</summary>
internal sealed record SipTable(SipTableFiles Files, StudyTable Table)
{
    public StudyData ToData(DataFileRows.Respelled? respelled = null) => new(
        Table with { Variables = [.. Table.Variables.Select(variable => variable.WithCanonicalCodes())] },
        Files.Data.Path.Value,
        () => new DataFileRows(Files.Data, Table, respelled));

    /// <summary>Reads the metadata files alone, for those who want the data and no verdict.</summary>
    /// <exception cref="BadPackageException">One of them cannot be used, or there is none.</exception>
    public static List<SipTable> ReadAll(FileTree sip)
    {
        var tables = SipLayout.Tables(sip).ConvertAll(files =>
        {
            var log = new FaultLog(files.Metadata.Path.Value, unlimited: false);
            return MetadataReader.Read(files.Metadata, log) is { } table && log.Worst < Effect.Table
                ? new SipTable(files, table)
                : throw new BadPackageException(log.Findings.First(finding => finding.Level == FindingLevel.Error));
        });
        return tables.Count > 0 ? tables : throw new BadPackageException(StructureChecks.NoData.At(SipLayout.Data.Value, "Data holds no complete table."));
    }
}
