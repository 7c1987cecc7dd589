using System.Text;
using Dias.Packages;

namespace Dias.Asta;

/// <param name="Sip">A folder or an archive.</param>
/// <param name="OutputFolder">Where the AIP and the folder with its report go.</param>
public sealed record AipRequest(string Sip, string OutputFolder)
{
    /// <summary>Such as <c>AVID.SA.18999.1</c>. By default it follows from the SIP.</summary>
    public string? Name { get; init; }

    /// <summary>Convert a SIP whose status is <see cref="SipStatus.Errors"/>, and report its errors as warnings.</summary>
    public bool AcceptErrors { get; init; }

    /// <summary>Go on although the official schemas, which an AIP must hold, are not installed.</summary>
    public bool WithoutSchemas { get; init; }

    public bool Overwrite { get; init; }
}

/// <summary>One value of a row, as the SIP and the AIP write it.</summary>
public sealed record ValueBeforeAndAfter(string Variable, string Before, string After);

/// <summary>Converts a SIP to an AIP.</summary>
public static class Athena
{
    /// <summary>Whether the official Danish schemas, which an AIP must hold, are installed.</summary>
    public static bool HasSchemas(SchemaLibrary schemas) => AipBuilder.HasSchemas(schemas);

    /// <summary>Tests the SIP, converts it, and compares every value of the result with it.</summary>
    /// <exception cref="FileNotFoundException">The SIP is absent, or the schemas are not installed.</exception>
    /// <exception cref="IOException">The AIP exists already, or cannot be written.</exception>
    /// <exception cref="BadPackageException">The SIP cannot be read.</exception>
    public static ConversionResult Convert(AipRequest request, CheckContext context, IProgress<AstaProgress>? progress = null)
    {
        using var sip = OpenPackage.At(request.Sip, context.Cancellation);
        if (!request.WithoutSchemas && !HasSchemas(context.Schemas))
            throw new FileNotFoundException(
                $"An AIP must hold the official Danish schemas, which are not installed. {SchemaLibrary.InstallAdvice} Or go on without them (--without-schemas).");
        var name = request.Name ?? AipBuilder.NameFor(sip.Root);
        if (!AipLayout.IsMedium(name))
            throw new BadPackageException(Finding.Error("aip-name", "", $"'{name}' is not the name of an AIP. Write it as AVID.SA.18999.1."));
        var reports = ConversionReport.FolderFor(name);
        using var output = new StagedOutput(request.OutputFolder, [reports, name], request.Overwrite);
        var result = new AipBuilder(sip.Root, output[name], context, progress).Build(request.AcceptErrors);
        return ConversionReport.Publish(result, output, reports, ConversionReport.Files(result));
    }

    /// <summary>One row before and after conversion, read from the two packages.</summary>
    /// <param name="sip">The SIP.</param>
    /// <param name="aip">The AIP that was made of it.</param>
    /// <param name="table">The table's name. Null for the first.</param>
    /// <param name="row">Counted from 1, without the header.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <exception cref="BadPackageException">One of them has no such table or row.</exception>
    public static IReadOnlyList<ValueBeforeAndAfter> ShowRow(string sip, string aip, string? table, long row, CancellationToken cancellation = default)
    {
        static BadPackageException Absent(string what) => new(Finding.Error("row-absent", "", $"{what} Check the name and the number."));
        using var before = OpenPackage.At(sip, cancellation);
        using var after = new OpenAip(aip, [], cancellation);
        var source = SipTable.ReadAll(before.Root).Find(found => table is null || found.Table.Name == table) ?? throw Absent($"The SIP has no table {table}.");
        var (name, variables) = source.Table;
        using var lines = new DataLines(source.Files.Data);
        using var rows = after.Package.OpenRows(after.Package.Tables.FirstOrDefault(found => found.Name == name)
            ?? throw Absent($"The AIP has no table {name}."));
        // The header is line 1, and has no row in the AIP.
        lines.Next();
        while (row > 0 && lines.Next() && rows.Next() is { } converted)
        {
            cancellation.ThrowIfCancellationRequested();
            if (lines.Number == row + 1)
            {
                return [.. variables.Take(Math.Min(lines.FieldCount, converted.Count))
                    .Select((variable, i) => new ValueBeforeAndAfter(variable.Name, Encoding.UTF8.GetString(lines.Value(i)), converted.Text(i)))];
            }
        }
        throw Absent($"{name} has no row {row} in both packages.");
    }
}
