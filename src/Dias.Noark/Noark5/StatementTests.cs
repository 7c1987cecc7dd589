using System.Xml.Linq;

namespace Dias.Noark;

/// <summary>Holds what <c>arkivuttrekk.xml</c> states to what was counted.</summary>
internal sealed class StatementTests(Extraction extraction, TestLog log)
{
    public void TestStructure(StructureCounts counts)
    {
        Compare(N5.Folders, "<mappe>", extraction.Occurrences(Extraction.Structure, "mappe"), counts[N5.Folders]);
        Compare(N5.Registrations, "<registrering>", extraction.Occurrences(Extraction.Structure, "registrering"), counts[N5.Registrations]);
        CompareFlag(N5.Screenings, "inneholderSkjermetInformasjon", "skjerming", counts);
        CompareFlag(N5.PlannedDisposals, "inneholderDokumenterSomSkalKasseres", "kassasjon", counts);
        CompareFlag(N5.Disposals, "omfatterDokumenterSomErKassert", "utfoertKassasjon", counts);
    }

    public void TestDocumentFiles(long count)
    {
        log.Count(N5.DocumentFiles, count);
        Compare(N5.DocumentFiles, "antallDokumentfiler", extraction.AdditionalInfo("antallDokumentfiler"), count);
    }

    private void Compare(Test test, string what, XElement? property, long found)
    {
        var stated = property.Text("value");
        if (!extraction.IsDescribed)
            log.Skip(test, Noark5Run.NoDescription);
        else if (stated is null && found > 0)
            log.Warning(test, extraction.PlaceOf(property),
                $"No number is stated for {what}, so the {found} found cannot be confirmed.",
                $"Det er ikke oppgitt noe antall for {what}, så de {found} som er funnet, kan ikke bekreftes.");
        else if (stated is not null && property.Number("value") != found)
            log.Error(test, extraction.PlaceOf(property),
                $"The number stated for {what} is {Words.Cut(stated)}, but the extraction has {found}.",
                $"Oppgitt antall for {what} er {Words.Cut(stated)}, men uttrekket har {found}.");
    }

    private void CompareFlag(Test test, string flag, string element, StructureCounts counts)
    {
        var property = extraction.AdditionalInfo(flag);
        var found = counts[test];
        bool? stated = property.Text("value")?.ToUpperInvariant() switch
        {
            "TRUE" or "1" or "JA" => true,
            "FALSE" or "0" or "NEI" => false,
            _ => null,
        };
        if (!extraction.IsDescribed)
            log.Skip(test, Noark5Run.NoDescription);
        else if (stated is null && found > 0)
            log.Warning(test, extraction.PlaceOf(property),
                $"{flag} is not stated as true or false, and the structure has {found} <{element}>.",
                $"{flag} er ikke oppgitt som true eller false, og strukturen har {found} <{element}>.");
        else if (stated is not null && stated != found > 0)
            log.Error(test, extraction.PlaceOf(property),
                $"{flag} is {property.Text("value")}, but the structure has {found} <{element}>.",
                $"{flag} er {property.Text("value")}, men strukturen har {found} <{element}>.");
    }
}
