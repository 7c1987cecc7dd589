using System.Text;

namespace Dias.Asta.StatFiles;

internal enum FileFormat
{
    Sav,
    Por,
    Dta,
    SasData,
    SasCatalog,
    Xpt,

    /// <summary>None of the others. It may be delimited text.</summary>
    Other,
}

/// <summary>Tells a file's format from its first bytes.</summary>
internal static class FormatSniffer
{
    private const string SasStart = "\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081";

    private static readonly (string Start, FileFormat Format)[] Signatures =
    [
        ("$FL2", FileFormat.Sav), ("$FL3", FileFormat.Sav), ("<stata_dta>", FileFormat.Dta), ("HEADER RECORD*******LIB", FileFormat.Xpt),
        (SasStart + "\u0060", FileFormat.SasData), (SasStart + "\u0063", FileFormat.SasCatalog),
    ];

    private static readonly (string Start, string Advice)[] Strangers =
    [
        ("PK\u0003\u0004", "a zip file, or a spreadsheet such as .xlsx or .ods. Unpack it, or save the sheet as CSV"),
        ("\u00D0\u00CF\u0011\u00E0", "an .xls sheet, or another Office file that may be encrypted. Save the sheet as CSV"),
        ("\u001F\u008B", "packed with gzip, as R's data files also are. Unpack it, or save the data as .sav or .dta"),
        ("**COMPRESSED**", "made by SAS's PROC CPORT. Restore it with PROC CIMPORT and give the .sas7bdat file"),
        ("[\u00C6\u00D3\u00F2", "an SPSS file in EBCDIC. Open it in SPSS or PSPP and save it again"),
        ("%PDF-", "a PDF document. Give the data file itself"),
        ("<?xml", "an XML document. Give the data as CSV or as a file of SPSS, Stata or SAS"),
        ("<!DOCTYPE", "a web page. Give the data file itself"),
        ("<html", "a web page. Give the data file itself"),
    ];

    public static FileFormat Sniff(StatSource source) => Sniff(Head(source));

    /// <summary>Throws for a file of <see cref="FileFormat.Other"/> of which something better can be said than that it is unknown.</summary>
    public static void RefuseKnownStrangers(StatSource source)
    {
        var head = Head(source);
        if (head.Length == 0)
            throw source.Fault("stat-cut-off", "The file is empty. Copy or save it again.");
        if (head is ['\u001C', '\0', '\0', '\0', '\0', '\0', '\0', '\0', ..] && head.AsSpan(8).StartsWith("ENCRYPTED"))
            throw source.Encrypted("SPSS");
        if (Array.Exists(Signatures, signature => signature.Start.StartsWith(head, StringComparison.Ordinal)))
            throw source.CutOff("in its header");
        if (Array.Find(Strangers, stranger => head.StartsWith(stranger.Start, StringComparison.OrdinalIgnoreCase)).Advice is { } advice)
            throw source.Unknown($"It is {advice}.");
    }

    private static string Head(StatSource source) => Encoding.Latin1.GetString(new ByteInput(source, source.Stream, 1024).Peek(1024));

    private static FileFormat Sniff(string head) =>
        Array.Find(Signatures, signature => head.StartsWith(signature.Start, StringComparison.Ordinal)) is { Start: not null } known ? known.Format
        : head is [>= (char)102 and <= (char)116, <= (char)2, (char)1, ..] ? FileFormat.Dta
        : IsPortable(head.Replace("\r", "", StringComparison.Ordinal).Replace("\n", "", StringComparison.Ordinal)) ? FileFormat.Por
        : FileFormat.Other;

    private static bool IsPortable(string head) => head.AsSpan(0, Math.Min(head.Length, 200)).Contains("ASCII SPSS PORT FILE", StringComparison.Ordinal)
        || (head.Contains("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabc", StringComparison.Ordinal) && head.Contains(PorReader.Signature, StringComparison.Ordinal));
}
