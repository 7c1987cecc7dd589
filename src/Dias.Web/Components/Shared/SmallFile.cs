using Microsoft.AspNetCore.Components.Forms;
using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.Shared;

/// <summary>Reads a document that was chosen in a form. Deliveries and other large files take the resumable upload instead.</summary>
internal static class SmallFile
{
    public const int Largest = 32_000_000;

    public static async Task<byte[]> ReadAsync(IBrowserFile? file)
    {
        if (file is null || file.Size > Largest)
            throw new RefusedException(Refusal.BadRequest, T["Choose a file of at most {0}.", T.Size(Largest)]);
        using var bytes = new MemoryStream();
        await using var stream = file.OpenReadStream(Largest);
        await stream.CopyToAsync(bytes);
        return bytes.ToArray();
    }

    public static async Task<PackageFile> OpenAsync(IBrowserFile? file)
    {
        var bytes = await ReadAsync(file);
        return PackageFile.FromBytes(RemotePath.Parse(file!.Name), bytes, file.LastModified.UtcDateTime);
    }
}
