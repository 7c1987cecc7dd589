namespace Dias.Asta;

/// <summary>The checks of data files.</summary>
internal static class DataChecks
{
    public static Check SingleField => new("DAT-01", "15505", "9.G.1", Effect.Table,
        "Separate two or more variables with semicolons.", "Adskil to eller flere variable med semikolon.");

    public static Check HeaderCount => new("DAT-02", "15519", "9.G.1.a", Effect.Table,
        "Make the header and VARIABEL agree.", "Sørg for, at første linje og VARIABEL stemmer overens.");

    public static Check HeaderUnknown => new("DAT-03", "15509 15511", "9.G.1.a", Effect.Table,
        "Begin the file with the variables' names, spelled as under VARIABEL.", "Begynd filen med variablenes navne, stavet som under VARIABEL.");

    public static Check HeaderOrder => new("DAT-04", "15510", "9.G.1.a", Effect.Table,
        "Use the order of VARIABEL.", "Brug samme rækkefølge som under VARIABEL.");

    public static Check FieldCount => new("DAT-05", "15506", "9.G.1.b-c", Effect.Rows,
        "Enclose values with semicolons in double quotes, and remove line breaks and empty lines.",
        "Sæt værdier med semikolon i dobbelte anførselstegn, og fjern linjeskift og tomme linjer.");

    public static Check Quotes => new("DAT-06", "15507", "9.G.1.b", Effect.Rows,
        "Enclose the value in double quotes, and double those inside it.", "Sæt værdien i dobbelte anførselstegn, og fordobl dem inde i den.");

    public static Check Integer => new("DAT-07", "15710", "fig. 9.6", Effect.Rows,
        "Write plain digits, or change the notation.", "Skriv kun cifre, eller ret datatypenotationen.");

    public static Check IntegerRange => new("DAT-08", "15746 157XA", "", Effect.Rows,
        "Declare the variable as decimal or text.", "Angiv variablen som decimaltal eller tekst.");

    public static Check LeadingZero => new("DAT-09", "15716", "", Effect.Hint,
        "Declare the variable as text if the zeros matter.", "Angiv variablen som tekst, hvis nullerne har betydning.");

    public static Check Decimal => new("DAT-10", "15711 157XB", "fig. 9.7", Effect.Rows,
        "Write plain digits with at most one mark, and no exponent.", "Skriv cifre med højst ét decimaltegn og uden eksponent.");

    public static Check DecimalRange => new("DAT-11", "15747", "", Effect.Rows,
        "Rescale the variable, or declare it as text.", "Omregn variablen, eller angiv den som tekst.");

    public static Check MixedMarks => new("DAT-12", "15806", "", Effect.Rows,
        "Use one decimal mark.", "Brug samme decimaltegn overalt.");

    public static Check Date => new("DAT-13", "15712 15736", "fig. 9.8", Effect.Rows,
        "Write a date that exists, as CCYY-MM-DD.", "Skriv en gyldig dato som CCYY-MM-DD.");

    public static Check MixedDates => new("DAT-14", "15732", "", Effect.Rows,
        "Write all its dates in one way.", "Skriv alle variablens datoer på samme måde.");

    public static Check Time => new("DAT-15", "15713 15734", "fig. 9.9", Effect.Rows,
        "Write a time from 00:00:00 to 23:59:59.", "Skriv et klokkeslæt fra 00:00:00 til 23:59:59.");

    public static Check Timestamp => new("DAT-16", "15714 15735", "fig. 9.10", Effect.Rows,
        "Write a time that exists, as CCYY-MM-DDThh:mm:ss, without a zone and as its notation says.",
        "Skriv et gyldigt tidspunkt som CCYY-MM-DDThh:mm:ss, uden tidszone og som notationen angiver.");

    public static Check MixedTimestamps => new("DAT-17", "15733", "", Effect.Rows,
        "Write all its timestamps in one way.", "Skriv alle variablens tidsstempler på samme måde.");

    public static Check Unlisted => new("DAT-18", "15700", "9.I.5.c", Effect.Hint,
        "Add the code, or explain the interval in the variable's description.", "Tilføj koden, eller forklar intervallet i variablens beskrivelse.");

    public static Check LooksMissing => new("DAT-19", "15704", "9.G.2.a", Effect.Hint,
        "Leave the field empty if the value is missing.", "Lad feltet være tomt, hvis værdien mangler.");

    public static Check PaddedKey => new("DAT-20", "15812", "9.G.3", Effect.Error,
        "Remove the spaces.", "Fjern mellemrummene.");

    public static Check Padded => new("DAT-21", "15811", "9.G.3", Effect.Hint,
        "Remove the spaces.", "Fjern mellemrummene.");

    public static Check TextTooLong => new("DAT-22", "15753", "9.H.2.a", Effect.Rows,
        "Shorten the text.", "Forkort teksten.");
}
