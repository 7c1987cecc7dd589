namespace Dias.Asta;

/// <summary>The checks of metadata files.</summary>
internal static class MetadataChecks
{
    private const string NameAdvice = "Use letters, digits and _, no digit first, and put a reserved word in double quotes.";
    private const string DanishNameAdvice = "Brug bogstaver, cifre og _, intet ciffer først, og sæt et reserveret ord i dobbelte anførselstegn.";

    public static Check Empty => new("MET-01", "", "9.I.1", Effect.Table,
        "Extract the data set again.", "Udtræk datasættet igen.");

    public static Check TagAbsent => new("MET-02", "15301", "9.I.1.b", Effect.Table,
        "Write all nine tags, each alone on a line that ends in CRLF.", "Skriv alle ni etiketter, hver for sig på en linje, der ender med CRLF.");

    public static Check TagRepeated => new("MET-03", "153XA", "9.I.1.b", Effect.Table,
        "Merge the sections.", "Slå afsnittene sammen.");

    public static Check TagOrder => new("MET-04", "15302", "fig. 9.11", Effect.Table,
        "Put the sections in the order of figure 9.11.", "Sæt afsnittene i samme rækkefølge som i figur 9.11.");

    public static Check TextOutsideSection => new("MET-05", "15383", "fig. 9.11", Effect.Table,
        "Delete the blank line before it, or correct the tag.", "Slet den tomme linje foran, eller ret etiketten.");

    public static Check SectionEmpty => new("MET-06", "15303", "fig. 9.4", Effect.Error,
        "Fill it in.", "Udfyld afsnittet.");

    public static Check SectionTooLong => new("MET-07", "15305", "fig. 9.4", Effect.Table,
        "Join the lines.", "Saml indholdet på én linje.");

    public static Check FileName => new("MET-08", "15309 15382 15312 15313", "fig. 9.11", Effect.Table, NameAdvice, DanishNameAdvice);

    public static Check FileNameRepeated => new("MET-09", "15406", "9.I.2", Effect.Error,
        "Rename one of them.", "Omdøb en af datafilerne.");

    public static Check KeyName => new("MET-10", "15315 15316 15318 15319", "fig. 9.11", Effect.Table, NameAdvice, DanishNameAdvice);

    public static Check KeyUnknown => new("MET-11", "15314", "fig. 9.4", Effect.Table,
        "Name a variable from VARIABEL.", "Angiv en variabel fra VARIABEL.");

    public static Check ReferenceShape => new("MET-12", "15381 15380", "9.I.3.a", Effect.Table,
        "Write: file 'foreign variables' 'own variables'.", "Skriv: datafil 'fremmede variable' 'egne variable'.");

    public static Check ReferenceName => new("MET-13", "15321 15322 15324 15325", "fig. 9.11", Effect.Table, NameAdvice, DanishNameAdvice);

    public static Check ReferenceOwnUnknown => new("MET-14", "15410", "9.I.3.a", Effect.Table,
        "Name a variable from VARIABEL.", "Angiv en variabel fra VARIABEL.");

    public static Check ReferenceFileUnknown => new("MET-15", "15408", "9.I.3.a", Effect.Error,
        "Use the other data file's DATAFILNAVN.", "Brug den anden datafils DATAFILNAVN.");

    public static Check ReferenceForeignUnknown => new("MET-16", "15409", "9.I.3.a", Effect.Error,
        "Name a variable of that data file.", "Angiv en variabel fra den anden datafil.");

    public static Check VariableShape => new("MET-17", "15333 15336", "fig. 9.11", Effect.Table,
        "Write the name, the notation and, if there is one, the code list.", "Skriv navn, datatypenotation og eventuelt kodeliste.");

    public static Check VariableRepeated => new("MET-18", "15414", "9.I.4", Effect.Table,
        "Rename one of them.", "Omdøb en af variablene.");

    public static Check VariableName => new("MET-19", "15328 15329 15331 15332", "fig. 9.11", Effect.Table, NameAdvice, DanishNameAdvice);

    public static Check VariableIsTag => new("MET-20", "15307", "9.I.1.c", Effect.Table,
        "Rename the variable.", "Omdøb variablen.");

    public static Check UnknownNotation => new("MET-21", "15400", "9.H.2", Effect.Table,
        "Give the variable a format from figure 9.3.", "Giv variablen et format fra figur 9.3.");

    public static Check TextTooWide => new("MET-22", "15715", "", Effect.Table,
        "Lower the width.", "Sæt bredden ned.");

    public static Check ListReferenceShape => new("MET-23", "15337", "9.I.5.g-h", Effect.Table,
        "End it with a full stop.", "Afslut henvisningen med punktum.");

    public static Check DescriptionUnknown => new("MET-24", "15387", "fig. 9.11", Effect.Table,
        "Delete the line, or correct the name.", "Slet linjen, eller ret navnet.");

    public static Check DescriptionAbsent => new("MET-25", "15340 15339", "fig. 9.4", Effect.Table,
        "Describe the variable.", "Beskriv variablen.");

    public static Check DescriptionShape => new("MET-26", "15342", "fig. 9.11", Effect.Table,
        "Put the description in apostrophes.", "Sæt beskrivelsen i apostroffer.");

    public static Check DescriptionBlank => new("MET-27", "15393", "fig. 9.4", Effect.Error,
        "Say what the variable holds.", "Beskriv, hvad variablen indeholder.");

    public static Check NoLists => new("MET-28", "15335", "9.I.5.c", Effect.Hint,
        "Check that no variable is coded.", "Kontrollér, at ingen variable er kodede.");

    public static Check ListNameShape => new("MET-29", "15389", "fig. 9.11", Effect.Table,
        "Write a list's name as one word, and a code as 'code' 'text'.", "Skriv kodelistens navn i ét ord og en kode som 'kode' 'tekst'.");

    public static Check ListName => new("MET-30", "15343 15344 15346 15347", "fig. 9.11", Effect.Table, NameAdvice, DanishNameAdvice);

    public static Check ListUnused => new("MET-31", "15377", "9.I.5.f", Effect.Table,
        "Refer to it from a variable, or delete it.", "Henvis til kodelisten fra en variabel, eller slet den.");

    public static Check ListUnknown => new("MET-32", "15338", "9.I.5.f", Effect.Table,
        "Add the list under KODELISTE.", "Tilføj kodelisten under KODELISTE.");

    public static Check CodeShape => new("MET-33", "15356", "fig. 9.11", Effect.Table,
        "Write 'code' 'text'.", "Skriv 'kode' 'tekst'.");

    public static Check CodeBlank => new("MET-34", "15352", "9.I.5.c", Effect.Error,
        "Explain the code.", "Forklar koden.");

    public static Check CodeRepeated => new("MET-35", "15416", "9.I.5.e", Effect.Error,
        "Keep one of them.", "Behold kun den ene.");

    public static Check UserCodeShape => new("MET-36", "15378", "fig. 9.11", Effect.Table,
        "Write the variable's name, and each code in apostrophes.", "Skriv variablens navn og hver kode i apostroffer.");

    public static Check UserCodeName => new("MET-37", "15353 15369 15371 15372", "fig. 9.11", Effect.Table, NameAdvice, DanishNameAdvice);

    public static Check UserCodeUnknown => new("MET-38", "15391", "9.I.6", Effect.Table,
        "Name a variable from VARIABEL.", "Angiv en variabel fra VARIABEL.");

    public static Check UserCodeEmpty => new("MET-39", "15355", "fig. 9.11", Effect.Table,
        "Give the code a value.", "Giv koden en værdi.");

    public static Check UserCodeUnlisted => new("MET-40", "15420", "9.I.6.b", Effect.Table,
        "Add it to the variable's code list.", "Tilføj den til variablens kodeliste.");

    public static Check UserCodeNotNumber => new("MET-41", "15253 15264", "9.I.6", Effect.Table,
        "Use a number as the code.", "Brug et tal som kode.");
}
