namespace Dias.Asta;

/// <summary>Rules of the order that ASTA does not test.</summary>
internal static class OrderChecks
{
    public static Check IndexInvalid => new("GAP-01", "", "9.C.2", Effect.Error,
        "Correct the index file.", "Ret indeksfilen.");

    public static Check NotUtf8 => new("GAP-02", "", "9.F.1", Effect.Table,
        "Save the file as UTF-8.", "Gem filen som UTF-8.");

    public static Check ForbiddenCharacter => new("GAP-03", "", "5.D.1.b-d", Effect.Rows,
        "Remove or replace the character.", "Fjern eller erstat tegnet.");

    public static Check KeyValues => new("GAP-04", "", "fig. 9.4, 4.A.1", Effect.Block,
        "Give each row its own key, or declare none.", "Giv hver række sin egen nøgle, eller undlad at angive en nøgle.");

    public static Check ReferenceMismatch => new("GAP-05", "", "9.I.3.b", Effect.Error,
        "Give both sides the same number of variables, types and widths.", "Giv begge sider samme antal variable, typer og bredder.");

    public static Check MixedMissing => new("GAP-06", "", "9.G.2.b", Effect.Carried,
        "Use one kind of missing code in each data file.", "Brug kun én slags koder for manglende værdier i hver datafil.");

    public static Check ListOnTime => new("GAP-07", "", "9.I.5.b", Effect.Error,
        "Remove the reference, or declare the variable as text.", "Fjern henvisningen, eller angiv variablen som tekst.");

    public static Check ListDollar => new("GAP-08", "", "9.I.5.g-h", Effect.Carried,
        "Write $ before the list of a text variable, and only there.", "Skriv $ foran kodelisten for en tekstvariabel, og kun der.");

    public static Check OneFieldShort => new("GAP-09", "", "fig. 9.12", Effect.Rows,
        "Write every field, empty ones too.", "Skriv alle felter, også de tomme.");

    public static Check NoRows => new("GAP-10", "", "fig. 9.12", Effect.Error,
        "Add the rows, or leave the data set out.", "Tilføj rækkerne, eller udelad datasættet.");

    public static Check NegativeZero => new("GAP-11", "", "fig. 9.7", Effect.Carried,
        "Remove the sign.", "Fjern fortegnet.");
}
