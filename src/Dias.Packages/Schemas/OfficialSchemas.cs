namespace Dias.Packages;

/// <summary>The names, in a <see cref="SchemaLibrary"/>, of the schemas behind DIAS packages.</summary>
public static class OfficialSchemas
{
    public const string StrictMets = "dias/mets/DIAS_METS.xsd", LocMets = "dias/mets/mets.xsd",
        Info = "dias/info/submissionDescription.xsd", OldInfo = "dias/info/legacy/info.xsd",
        Premis = "dias/premis/DIAS_PREMIS.xsd", Premis3 = "eark/premis-v3-0.xsd",
        Ead2002 = "dias/ead/2002/ead.xsd", Ead3 = "dias/ead/3/ead3.xsd", EacCpf = "dias/eac-cpf/cpf.xsd",
        XLink = "dias/w3c/xlink.xsd", Xml = "dias/w3c/xml.xsd";
}
