namespace Dias.Noark;

/// <summary>The tests of flat files. The <c>AH.</c> and <c>A.</c> numbers are those that Norwegian depots know from Arkade.</summary>
internal static class AddmlTests
{
    private static readonly List<Test> Listed = [];
    private static readonly Dictionary<string, Test> ByProcess = new(StringComparer.OrdinalIgnoreCase);

    public static readonly Test
        Validity = Add("addml-schema", "The description is valid ADDML", "Beskrivelsen er gyldig ADDML"),
        Consistency = Add("addml-description", "The description can be followed", "Beskrivelsen kan følges"),
        Charset = Add("addml-charset", "The files have their declared character set", "Filene har oppgitt tegnsett"),
        Checksums = Add("AH.01", "Checksums", "Sjekksummer"),
        Files = Add("AH.02", "Files are present and described", "Filene finnes og er beskrevet"),
        Separators = Add("AH.03", "Records and fields can be told apart", "Poster og felt kan skilles"),
        RecordCount = Add("A.01", "Records", "Antall poster", "Analyse_CountRecords"),
        CharacterCount = Add("A.02", "Characters", "Antall tegn", "Analyse_CountChars"),
        ExtremeRecords = Add("A.03", "Longest and shortest record", "Lengste og korteste post", "Analyse_FindExtremeRecords"),
        RecordTypes = Add("A.04", "Records by type", "Poster etter type", "Analyse_CountRecordDefinitionOccurrences", "Analyse_CountRecordDefinitionOccurences"),
        CodeFrequencies = Add("A.05", "How often each code occurs", "Forekomster av hver kode", "Analyse_AllFrequenceList"),
        NullCount = Add("A.07", "Nulls", "Antall nullverdier", "Analyse_CountNULL"),
        ExtremeValues = Add("A.08", "Longest and shortest value", "Lengste og korteste verdi", "Analyse_FindExtremeValues", "Analyse_FindMinMaxLengths"),
        ValueRange = Add("A.09", "Lowest and highest value", "Laveste og høyeste verdi", "Analyse_FindMinMaxValue", "Analyse_FindMinMaxValues"),
        Frequencies = Add("A.10", "How often each value occurs", "Forekomster av hver verdi", "Analyse_FrequenceList", "Analyse_FrequencyList"),
        AllRecordLengths = Add("A.11", "Length of all records", "Lengden på alle poster", "Control_AllFixedLength"),
        StatedRecords = Add("A.12", "The stated number of records", "Oppgitt antall poster", "Control_NumberOfRecords"),
        RecordLength = Add("A.13", "Length of a record type", "Lengden på en posttype", "Control_FixedLength"),
        RecordTypeUsed = Add("A.14", "Record types are in use", "Posttypene er i bruk", "Control_NotUsedRecordDef"),
        Keys = Add("A.15", "Keys are unique", "Nøklene er unike", "Control_Key"),
        ForeignKeys = Add("A.16", "Foreign keys resolve", "Fremmednøklene finnes", "Control_ForeignKey"),
        MinLength = Add("A.17", "Least length of values", "Minste lengde på verdier", "Control_MinLength"),
        MaxLength = Add("A.18", "Greatest length of values", "Største lengde på verdier", "Control_MaxLength"),
        DataFormat = Add("A.19", "Values fit their type", "Verdiene passer til typen", "Control_DataFormat"),
        NotNull = Add("A.20", "No nulls", "Ingen nullverdier", "Control_NotNull"),
        Uniqueness = Add("A.21", "Values are unique", "Verdiene er unike", "Control_Uniqueness"),
        Codes = Add("A.22", "Values are in the code list", "Verdiene står i kodelisten", "Control_Codes"),
        BirthNumbers = Add("A.32", "National identity numbers", "Fødselsnumre", "Control_Birthno"),
        OrganisationNumbers = Add("A.33", "Organisation numbers", "Organisasjonsnumre", "Control_Organisationno"),
        AccountNumbers = Add("A.34", "Bank account numbers", "Kontonumre", "Control_Accountno"),
        Dates = Add("A.35", "Dates", "Datoer", "Control_Date_Value"),
        Booleans = Add("A.36", "Booleans", "Boolske verdier", "Control_Boolean_Value");

    public static IReadOnlyList<Test> All => Listed;

    /// <summary>The test that a <c>process</c> element asks for, or null.</summary>
    public static Test? OfProcess(string name) => ByProcess.GetValueOrDefault(name);

    private static Test Add(string id, string english, string norwegian, params string[] processes)
    {
        var test = new Test(id, english, norwegian);
        Listed.Add(test);
        foreach (var process in processes)
            ByProcess[process] = test;
        return test;
    }
}
