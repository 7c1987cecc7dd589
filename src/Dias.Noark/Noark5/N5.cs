namespace Dias.Noark;

/// <summary>The tests of a Noark 5 extraction. The numbers, gaps included, are those that Norwegian depots know from Arkade.</summary>
internal static class N5
{
    private static readonly List<Test> Listed = [];

    public static readonly Test
        FilesExist = Add("N5.01", "The named files exist", "De oppgitte filene finnes"),
        FileChecksums = Add("N5.02", "Checksums of XML and schema files", "Sjekksummer for XML- og skjemafiler"),
        Validity = Add("N5.03", "The XML is valid", "XML-filene er gyldige"),
        Archives = Add("N5.04", "Archives", "Arkiver"),
        Series = Add("N5.05", "Series", "Arkivdeler"),
        SeriesStatus = Add("N5.06", "Series by status", "Arkivdeler etter status"),
        Systems = Add("N5.07", "Classification systems", "Klassifikasjonssystemer"),
        Classes = Add("N5.08", "Classes", "Klasser"),
        UnusedClasses = Add("N5.09", "Primary classes with nothing below them", "Primære klasser uten innhold"),
        Folders = Add("N5.10", "Folders", "Mapper"),
        FoldersByYear = Add("N5.11", "Folders by year", "Mapper etter år"),
        ClassesWithFolders = Add("N5.12", "No class has both subclasses and folders", "Ingen klasse har både underklasser og mapper"),
        FoldersByClass = Add("N5.13", "Folders by class", "Mapper etter klasse"),
        EmptyFolders = Add("N5.14", "Folders with nothing in them", "Mapper uten innhold"),
        CaseStatus = Add("N5.15", "Case files by status", "Saksmapper etter status"),
        Registrations = Add("N5.16", "Registrations", "Registreringer"),
        EntryTypes = Add("N5.17", "Registry entries by type", "Journalposter etter type"),
        RegistrationsByYear = Add("N5.18", "Registrations by year", "Registreringer etter år"),
        ClassesWithRegistrations = Add("N5.19", "No class has both subclasses and registrations", "Ingen klasse har både underklasser og registreringer"),
        RegistrationsByClass = Add("N5.20", "Registrations directly in each class", "Registreringer direkte i hver klasse"),
        EmptyRegistrations = Add("N5.21", "Registrations without a document description", "Registreringer uten dokumentbeskrivelse"),
        EntryStatus = Add("N5.22", "Registry entries by status", "Journalposter etter status"),
        Descriptions = Add("N5.23", "Document descriptions", "Dokumentbeskrivelser"),
        EmptyDescriptions = Add("N5.24", "Document descriptions without a document object", "Dokumentbeskrivelser uten dokumentobjekt"),
        DocumentStatus = Add("N5.25", "Documents by status", "Dokumenter etter status"),
        Objects = Add("N5.26", "Document objects", "Dokumentobjekter"),
        RegistrationDates = Add("N5.27", "First and last registration", "Første og siste registrering"),
        DocumentFiles = Add("N5.28", "Number of document files", "Antall dokumentfiler"),
        Formats = Add("N5.29", "Documents by format", "Dokumenter etter format"),
        DocumentChecksums = Add("N5.30", "Checksums of documents", "Sjekksummer for dokumenter"),
        DocumentsExist = Add("N5.32", "The documents exist", "Dokumentfilene finnes"),
        DocumentsReferred = Add("N5.33", "Each document file is referred to", "Hver dokumentfil er referert til"),
        SharedDocuments = Add("N5.34", "Document files referred to more than once", "Dokumentfiler med flere referanser"),
        Parties = Add("N5.35", "Parties", "Parter"),
        Remarks = Add("N5.36", "Remarks", "Merknader"),
        CrossReferences = Add("N5.37", "Cross references", "Kryssreferanser"),
        Precedents = Add("N5.38", "Precedents", "Presedenser"),
        Correspondents = Add("N5.39", "Correspondents", "Korrespondanseparter"),
        SignOffs = Add("N5.40", "Sign-offs", "Avskrivninger"),
        DocumentFlows = Add("N5.41", "Document flows", "Dokumentflyter"),
        Screenings = Add("N5.42", "Screenings", "Skjerminger"),
        Gradings = Add("N5.43", "Security gradings", "Graderinger"),
        PlannedDisposals = Add("N5.44", "Disposal decisions", "Kassasjonsvedtak"),
        Disposals = Add("N5.45", "Completed disposals", "Utførte kassasjoner"),
        Conversions = Add("N5.46", "Conversions", "Konverteringer"),
        UniqueIds = Add("N5.47", "Each systemID is unique", "Hver systemID er unik"),
        SeriesReferences = Add("N5.48", "References to series", "Referanser til arkivdeler"),
        ClassReferences = Add("N5.51", "References to secondary classes", "Referanser til sekundærklasser"),
        JournalEntries = Add("N5.59", "Number of entries in the journals", "Antall journalposter i journalene"),
        JournalDates = Add("N5.60", "First and last date in the journals", "Første og siste dato i journalene"),
        Changes = Add("N5.61", "Change log entries", "Endringer i endringsloggen"),
        ChangeReferences = Add("N5.62", "References from the change log", "Referanser fra endringsloggen"),
        EmptyElements = Add("N5.63", "No element is empty", "Ingen elementer er tomme"),
        EmptyDocuments = Add("N5.64", "Empty document files", "Tomme dokumentfiler"),
        JournalReferences = Add("noark-journal-reference", "References from the journals", "Referanser fra journalene"),
        IdentifiedFormats = Add("noark-document-format", "Documents have their stated format", "Dokumentene har oppgitt format");

    public static IReadOnlyList<Test> All => Listed;

    /// <summary>The tests that cannot conclude without the whole of <c>arkivstruktur.xml</c>.</summary>
    public static IEnumerable<Test> OfStructure => All.Except([FilesExist, FileChecksums, Validity, DocumentFiles, Changes, EmptyDocuments]);

    private static Test Add(string id, string english, string norwegian)
    {
        Listed.Add(new Test(id, english, norwegian));
        return Listed[^1];
    }
}
