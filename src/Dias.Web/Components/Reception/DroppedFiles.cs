using Dias.Web.Components.Shared;
using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.Reception;

/// <summary>Sorts what was dropped together into deliveries.</summary>
internal static class DroppedFiles
{
    /// <summary>
    /// Each folder, archive or other file is a delivery, and comes first in its list. An info file, checksum or signature goes
    /// with the only delivery, or with the one whose name it starts with.
    /// </summary>
    /// <exception cref="RefusedException">It is unclear which delivery such a file belongs to.</exception>
    public static List<List<Upload>> Deliveries(IReadOnlyList<Upload> uploads)
    {
        var companions = uploads is [_] ? [] : uploads.Where(IsCompanion).ToList();
        var deliveries = uploads.Except(companions).GroupBy(UploadZone.TopName).Select(files => files.ToList()).ToList();
        foreach (var companion in companions)
        {
            var owner = deliveries is [var only] ? only
                : deliveries.Where(files => companion.Name.StartsWith(Stem(files), StringComparison.Ordinal)).MaxBy(files => Stem(files).Length);
            (owner ?? throw new RefusedException(Refusal.BadRequest, T["It is unclear which package {0} belongs to. Upload one delivery at a time.", companion.Name]))
                .Add(companion);
        }
        return deliveries;
    }

    private static string Stem(List<Upload> delivery) => Path.GetFileNameWithoutExtension(UploadZone.TopName(delivery[0]));

    private static bool IsCompanion(Upload upload) => !upload.Name.Contains('/') && DeliveryFiles.IsCompanionName(upload.Name);
}
