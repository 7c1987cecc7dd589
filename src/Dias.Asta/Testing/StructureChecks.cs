namespace Dias.Asta;

/// <summary>The checks of folders, names and index files.</summary>
internal static class StructureChecks
{
    public static Check RootName => new("STR-01", "15100", "9.B.1", Effect.Error,
        "Name the folder FD. and the number that the archive issued.", "Navngiv mappen FD. efterfulgt af det løbenummer, som arkivet har tildelt.");

    public static Check PlaceholderNumber => new("STR-02", "", "9.B.2", Effect.Hint,
        "Ask the archive for the real number.", "Bed arkivet om det rigtige løbenummer.");

    public static Check FolderAbsent => new("STR-03", "15103", "9.B.3", Effect.Block,
        "Create the folder.", "Opret mappen.");

    public static Check StrayInRoot => new("STR-04", "15106", "9.B.3-4", Effect.Error,
        "Keep only ContextDocumentation, Data and Indices there.", "Behold kun ContextDocumentation, Data og Indices i mappen.");

    public static Check IndexAbsent => new("STR-05", "15107", "9.C.1", Effect.Error,
        "Add the index file.", "Tilføj indeksfilen.");

    public static Check StrayInIndices => new("STR-06", "15109", "9.C.1", Effect.Error,
        "Keep only the two index files there.", "Behold kun de to indeksfiler i mappen.");

    public static Check IndexEmpty => new("STR-07", "", "9.C.2", Effect.Error,
        "Replace it with the real index file.", "Erstat den med den rigtige indeksfil.");

    public static Check DocumentAbsent => new("STR-08", "15157", "9.C.4, 4.E.5", Effect.Error,
        "Add the document, or remove its entry.", "Tilføj dokumentet, eller fjern det fra indeksfilen.");

    public static Check DocumentNotIndexed => new("STR-09", "15136", "9.C.4", Effect.Error,
        "Enter it in the index, or remove it.", "Registrér dokumentet i indeksfilen, eller fjern det.");

    public static Check NoDocuments => new("STR-10", "15118 15121 15123", "9.D.1, 4.E.1", Effect.Error,
        "Put the context documents in docCollection1.", "Læg kontekstdokumenterne i docCollection1.");

    public static Check StrayCollection => new("STR-11", "15119", "4.E.3", Effect.Error,
        "Keep the documents in docCollection1, and nothing beside it.", "Saml dokumenterne i docCollection1, og læg intet ved siden af.");

    public static Check DocumentFolderName => new("STR-12", "15129", "4.E.4-5", Effect.Error,
        "Name the folder by its document's id: 1 to 12 digits, no zero first.", "Navngiv mappen med dokumentets id: 1 til 12 cifre uden foranstillet nul.");

    public static Check DocumentNumbers => new("STR-13", "151XA 151XB", "", Effect.Error,
        "Number the documents 1, 2, 3 and so on.", "Nummerér dokumenterne fortløbende fra 1.");

    public static Check DocumentEmpty => new("STR-14", "15132", "4.E.5", Effect.Error,
        "Add the document's file.", "Tilføj dokumentets fil.");

    public static Check DocumentFileName => new("STR-15", "15134", "4.E.6", Effect.Error,
        "Name the files 1.tif, 2.tif and so on.", "Navngiv filerne 1.tif, 2.tif og så videre.");

    public static Check DocumentFileNumbers => new("STR-16", "15158 15135", "4.E.6", Effect.Error,
        "Number the files 1, 2, 3 and so on.", "Nummerér filerne fortløbende fra 1.");

    public static Check DocumentFormat => new("STR-17", "15151", "4.G.8", Effect.Error,
        "Convert it to a preservation format, such as tif, mp3 or mpg.", "Konvertér det til et bevaringsformat, fx tif, mp3 eller mpg.");

    public static Check DocumentMixed => new("STR-18", "15128", "4.E.5", Effect.Error,
        "Use one format for each document.", "Brug ét format til hvert dokument.");

    public static Check NoData => new("STR-19", "15137", "9.E.1", Effect.Stop,
        "Add at least one data set.", "Tilføj mindst ét datasæt.");

    public static Check TableFolderName => new("STR-20", "15139", "9.E.2", Effect.Error,
        "Name it table and a number, or remove it.", "Navngiv mappen table efterfulgt af et nummer, eller fjern den.");

    public static Check TableNumbers => new("STR-21", "15142 15141", "4.D.2.b", Effect.Error,
        "Number the folders and their files 1, 2, 3 and so on.", "Nummerér mapperne og deres filer fortløbende fra 1.");

    public static Check TableFileAbsent => new("STR-22", "15144 15145 15146", "9.E.1-2", Effect.Stop,
        "Each table needs its data file and its metadata file.", "Hver tabel skal have både datafil og metadatafil.");

    public static Check TooManyFiles => new("STR-23", "15147", "9.E.2", Effect.Block,
        "Keep only the data file and the metadata file.", "Behold kun datafilen og metadatafilen.");

    public static Check StrayInTable => new("STR-24", "15150 15148", "9.E.2.a-b", Effect.Error,
        "Rename or remove it.", "Omdøb eller fjern filen.");

    public static Check WrongTableNumber => new("STR-25", "15149", "9.E.2.a-b", Effect.Stop,
        "Move or rename it.", "Flyt eller omdøb filen.");
}
