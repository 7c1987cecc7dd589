using System.Globalization;

namespace Dias.Noark;

/// <summary>What a <c>dokumentobjekt</c> says about its file.</summary>
internal sealed class DocumentObject
{
    public string Reference { get; private set; } = "";

    /// <summary>The line of the reference, or 0.</summary>
    public int Line { get; private set; }

    public string Format { get; private set; } = "";

    public StatedChecksum Checksum { get; private set; }

    public long? Size { get; private set; }

    public void Read(string name, string text, int line)
    {
        if (name == "referanseDokumentfil")
            (Reference, Line) = (text, line);
        else if (name == "format")
            Format = text;
        else if (name == "sjekksum")
            Checksum = Checksum with { Value = text };
        else if (name == "sjekksumAlgoritme")
            Checksum = Checksum with { Algorithm = text };
        else if (name == "filstoerrelse" && long.TryParse(text, CultureInfo.InvariantCulture, out var size))
            Size = size;
    }
}
