using Dias.Packages;

namespace Dias.Asta.StatFiles;

/// <summary>Opens and creates statistics files. The content tells the format, whatever the file is called.</summary>
public static class StatFile
{
    /// <exception cref="BadPackageException">The file is cut off, damaged, encrypted, ambiguous or of an unknown format.</exception>
    public static StatReader Open(string path, StatReadOptions? options = null) =>
        Open(new StatSource(File.OpenRead(path), path, options ?? new(), ownsStream: true));

    /// <param name="stream">Seekable. It is read from its start, and left open.</param>
    /// <param name="name">What findings call the file.</param>
    /// <param name="options">Answers to what the file leaves open.</param>
    /// <exception cref="BadPackageException">The file is cut off, damaged, encrypted, ambiguous or of an unknown format.</exception>
    public static StatReader Open(Stream stream, string name, StatReadOptions? options = null) =>
        Open(new StatSource(stream, name, options ?? new(), ownsStream: false));

    /// <summary>Starts an SPSS file.</summary>
    /// <param name="stream">Seekable, because the number of rows goes into the header. It is left open.</param>
    /// <param name="variables">At least one. Their formats are made from their kinds, widths and decimals.</param>
    /// <param name="label">The data set's description.</param>
    /// <param name="clock">Gives the time in the header. By default the system's.</param>
    public static StatWriter CreateSav(Stream stream, IReadOnlyList<StatVariable> variables, string label = "", TimeProvider? clock = null) =>
        new SavWriter(stream, variables, label, (clock ?? TimeProvider.System).GetLocalNow().DateTime);

    /// <summary>Starts a file for Stata 14 and later.</summary>
    /// <inheritdoc cref="CreateSav"/>
    public static StatWriter CreateDta(Stream stream, IReadOnlyList<StatVariable> variables, string label = "", TimeProvider? clock = null) =>
        new DtaWriter(stream, variables, label, (clock ?? TimeProvider.System).GetLocalNow().DateTime);

    private static SavReader Open(StatSource source)
    {
        try
        {
            return new ByteInput(source).Peek(3).SequenceEqual("$FL"u8) ? new SavReader(source) : throw source.Fault("stat-unknown-format", "This is no statistics file that Dias reads.");
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }
}
