using Dias.Packages;

namespace Dias.Asta.StatFiles;

/// <summary>Opens and creates statistics files. The content tells the format, whatever the file is called.</summary>
public static class StatFile
{
    /// <exception cref="BadPackageException">The file is cut off, damaged, encrypted, ambiguous or of an unknown format.</exception>
    public static StatReader Open(string path, StatReadOptions? options = null) =>
        Open(new StatSource(File.OpenRead(path), path, options ?? new(), ownsStream: true), path);

    /// <param name="stream">Seekable. It is read from its start, and left open.</param>
    /// <param name="name">What findings call the file.</param>
    /// <param name="options">Answers to what the file leaves open.</param>
    /// <exception cref="BadPackageException">The file is cut off, damaged, encrypted, ambiguous or of an unknown format.</exception>
    public static StatReader Open(Stream stream, string name, StatReadOptions? options = null) =>
        Open(new StatSource(stream, name, options ?? new(), ownsStream: false), path: null);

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

    /// <summary>Whether the file is a SAS catalogue, which has no rows and is named in <see cref="StatReadOptions.Catalog"/>.</summary>
    public static bool IsCatalog(string path)
    {
        using var source = new StatSource(File.OpenRead(path), path, new(), ownsStream: true);
        return FormatSniffer.Sniff(source) == FileFormat.SasCatalog;
    }

    private static StatReader Open(StatSource source, string? path)
    {
        try
        {
            if (!source.Stream.CanSeek)
                throw new IOException($"{source.Name} can be read only once, like a pipe. Save it as a file first.");
            return FormatSniffer.Sniff(source) switch
            {
                FileFormat.Sav => new SavReader(source),
                FileFormat.Por => new PorReader(source),
                FileFormat.Dta => new DtaReader(source),
                FileFormat.SasData => new SasReader(source, Catalog(source, path)),
                FileFormat.Xpt => new XptReader(source, Catalog(source, path)),
                FileFormat.SasCatalog =>
                    throw source.Unknown("It is a SAS catalogue, which holds only value labels. Give the .sas7bdat file, and this one with --catalog."),
                _ => OpenText(source),
            };
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    private static DelimitedReader OpenText(StatSource source)
    {
        FormatSniffer.RefuseKnownStrangers(source);
        return new DelimitedReader(source);
    }

    private static SasCatalog? Catalog(StatSource data, string? dataPath)
    {
        if (data.Options.Catalog is { } named)
            return ReadCatalog(named, data.Options);
        string[] beside = dataPath is null
            ? []
            : [Path.ChangeExtension(dataPath, ".sas7bcat"), Path.Combine(Path.GetDirectoryName(dataPath) ?? "", "formats.sas7bcat")];
        try
        {
            return Array.Find(beside, File.Exists) is { } found ? ReadCatalog(found, data.Options) : null;
        }
        catch (BadPackageException e)
        {
            // Nobody asked for this catalogue, so it must not keep the data from being read.
            data.Warn("stat-labels-absent", $"The catalogue beside the file was not used. {e.Message}");
            return null;
        }
    }

    private static SasCatalog ReadCatalog(string path, StatReadOptions options)
    {
        using var source = new StatSource(File.OpenRead(path), path, options, ownsStream: true);
        return FormatSniffer.Sniff(source) == FileFormat.SasCatalog
            ? new SasCatalog(source)
            : throw source.Fault("stat-unknown-format", "The file is not a SAS catalogue (.sas7bcat).");
    }
}
