using System.Text;

namespace Dias.Packages.Eark;

/// <summary>
/// E-ARK packages. Validation holds them to CSIP and SIP 2.0.4, 2.1.0 or 2.2.0, and a finding's code is the id of the
/// requirement. Ingest also takes version 1, and the habits of RODA-in.
/// </summary>
public sealed class EarkFormat : IPackageFormat
{
    public string Kind => "eark";

    public bool Recognises(FileTree root)
    {
        var head = EarkCheck.FindMets(root, PackagePath.Root) is { } mets ? Head(mets) : "";
        bool Mentions(string text) => head.Contains(text, StringComparison.OrdinalIgnoreCase);
        if (root.Find("dias-mets.xml") is not null || Mentions("xml.ra.se/METS/RA_METS_eARD"))
            return false;
        return Mentions("dilcis.eu") || Mentions("eark-project")
            || root.FoldersIn(EarkTerms.RepresentationsFolder).Any(folder => root.HasFolder(folder / "data") || root.Find(EarkTerms.MetsName) is not null);
    }

    /// <exception cref="NotSupportedException">The context asks for a version of E-ARK that does not exist.</exception>
    public PackageLayout Check(FileTree root, CheckContext context) => new EarkCheck(root, context).Run();

    /// <summary>The first bytes as ASCII, also where they are UTF-16.</summary>
    private static string Head(PackageFile file)
    {
        try
        {
            using var stream = file.OpenRead();
            var head = new byte[16 << 10];
            return Encoding.Latin1.GetString(head, 0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)).Replace("\0", "", StringComparison.Ordinal);
        }
        catch (BadPackageException)
        {
            return "";
        }
    }
}
