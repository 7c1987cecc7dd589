using Dias.Packages;

namespace Dias.Depot;

/// <summary>The letter to the creator: a receipt, an approval or a rejection, as the delivery stands.</summary>
internal static class Letter
{
    private const int MostErrorsListed = 50;

    /// <summary>English, Norwegian Bokmål and Danish, in the order of the phrases below.</summary>
    private static readonly string[] Languages = ["en", "nb", "da"];

    public static ReportFile Write(Case delivery, CaseFindings findings, string? depot, string language, DateTime now)
    {
        var index = Array.IndexOf(Languages, language) is >= 0 and var known
            ? known
            : throw RefusedException.BadRequest($"Letters are written in {string.Join(", ", Languages)}, not '{language}'.");
        string Say(params string[] phrases) => phrases[index];
        var (kind, title, text) =
            delivery.Rejection is not null ? ("rejection", Say("Your delivery is rejected", "Avleveringen er avvist", "Afleveringen er afvist"),
                Say("We cannot preserve the delivery as it is. Please send a new one.", "Vi kan ikke bevare avleveringen slik den er. Send oss en ny.",
                    "Vi kan ikke bevare afleveringen, som den er. Send venligst en ny."))
            : delivery.Aic is not null || delivery.Acceptance is not null ? ("approval", Say("Your delivery is approved", "Avleveringen er godkjent", "Afleveringen er godkendt"),
                Say("We have examined the delivery and approved it for preservation.", "Vi har kontrollert avleveringen og godkjent den for bevaring.",
                    "Vi har kontrolleret afleveringen og godkendt den til bevaring."))
            : ("receipt", Say("Receipt for your delivery", "Kvittering for avlevering", "Kvittering for aflevering"),
                Say("We have received the delivery, but not yet approved it. Keep your own copy until we have.",
                    "Vi har mottatt avleveringen, men ennå ikke godkjent den. Behold deres egen kopi så lenge.",
                    "Vi har modtaget afleveringen, men endnu ikke godkendt den. Behold jeres egen kopi indtil da."));
        var original = delivery.Original!;
        var letter = new HtmlDocument(title, language).Paragraph(text).Facts(
            (Say("From", "Fra", "Fra"), depot),
            (Say("To", "Til", "Til"), delivery.Description.Submitter ?? delivery.Description.Creator),
            (Say("Date", "Dato", "Dato"), SafeXml.Time(now)[..10]),
            (Say("Title", "Tittel", "Titel"), delivery.Description.Title),
            (Say("Agreement", "Avtale", "Aftale"), delivery.Description.Agreement),
            (Say("Delivered as", "Levert som", "Leveret som"), delivery.Name),
            (Say("Received", "Mottatt", "Modtaget"), delivery.Opened),
            ("SHA-256", original.Submission.Form == DeliveryForm.Folder ? original.Tar.Checksum : original.Submission.Fingerprint),
            (Say("Our reference", "Vår referanse", "Vores reference"), delivery.Id),
            (Say("Preserved as AIC", "Bevart som AIC", "Bevaret som AIC"), delivery.Aic),
            (Say("Reason", "Begrunnelse", "Begrundelse"), (delivery.Rejection ?? delivery.Acceptance)?.Text));
        if (findings.OpenErrors is { Count: > 0 } errors)
        {
            letter.Heading($"{Say("Errors", "Feil", "Fejl")} ({errors.Count})")
                .Table([Say("File", "Fil", "Fil"), Say("Finding", "Funn", "Fund")], errors.Take(MostErrorsListed).Select(error => new object?[] { error.Path, error.Message }));
        }
        return new ReportFile($"{kind}-{language}.html", letter.ToBytes());
    }
}
