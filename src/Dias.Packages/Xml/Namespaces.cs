using System.Xml.Linq;

namespace Dias.Packages;

internal static class Namespaces
{
    /// <summary>The strict dialect, which Dias writes.</summary>
    public static readonly XNamespace DiasMets = "http://arkivverket.no/standarder/METS";
    public static readonly XNamespace LocMets = "http://www.loc.gov/METS/";
    public static readonly XNamespace DiasPremis = "http://arkivverket.no/standarder/PREMIS";
    public static readonly XNamespace Premis3 = "http://www.loc.gov/premis/v3";
    public static readonly XNamespace Ead2002 = "urn:isbn:1-931666-22-9";
    public static readonly XNamespace Ead3 = "http://ead3.archivists.org/schema/";
    public static readonly XNamespace EacCpf = "urn:isbn:1-931666-33-4";
    public static readonly XNamespace OldInfo = "www.arkivverket.no/standarder/info";
    public static readonly XNamespace XLink = "http://www.w3.org/1999/xlink";
    public static readonly XNamespace Xsi = "http://www.w3.org/2001/XMLSchema-instance";
}
