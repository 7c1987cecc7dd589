using Dias.Packages.Mets;
using Dias.Packages.Premis;

namespace Dias.Packages;

/// <summary>
/// The elements that METS and PREMIS have for each file of the content. An ordinary file is written as finished markup, and
/// any other by the general writers. A test holds the two to the same bytes.
/// </summary>
/// <param name="markup">Null leaves all files to the general writers.</param>
internal sealed class FileEntries(DiasPackage package, MarkupBuffer? markup)
{
    private static readonly string ContentHref = $"file:{DiasLayout.Content}/";

    private IReadOnlyList<PackageFile> Files => package.Content.Files;

    public void WriteObjects(PremisWriter premis)
    {
        var prefix = $"{package.Identity.Id}/{DiasLayout.Content}/";
        for (var i = 0; i < Files.Count; i++)
        {
            var (file, formats) = (Files[i], package.FormatsOf(i));
            var (name, originalName) = (file.Path.ToString(), package.OriginalNames.Count == 0 ? null : package.OriginalNames.GetValueOrDefault(file.Path));
            if (markup is not null && originalName is null && MarkupBuffer.IsPlain(name) && formats is [var format] && IsPlain(format))
            {
                Object(markup, prefix, name, file, format);
                continue;
            }
            markup?.HandBack();
            premis.File(prefix + name, new Fixity(file.Size, file.Sha256), formats, originalName);
        }
        markup?.HandBack();
    }

    /// <summary>A <c>fileGrp</c> for each use.</summary>
    public void WriteGroups(MetsWriter mets)
    {
        foreach (var use in Files.Select(file => GroupOf(file)?.Use).Distinct().DefaultIfEmpty())
        {
            mets.Start("fileGrp", ("ID", use is null ? "files" : $"files-{use}"), ("USE", use ?? "FILES"));
            var isFirst = true;
            for (var i = 0; i < Files.Count; i++)
            {
                var (file, group) = (Files[i], GroupOf(Files[i]));
                if (group?.Use != use)
                    continue;
                if (markup is not null && !isFirst && group is null && file.Path.ToHref() is var href && MarkupBuffer.IsPlain(href))
                {
                    File(markup, i + 1, href, file);
                    continue;
                }
                markup?.HandBack();
                mets.File($"file{i + 1}", DiasLayout.Content / file.Path, new Fixity(file.Size, file.Sha256), file.Modified, "Datafile", group?.Id);
                isFirst = false;
            }
            markup?.HandBack();
            mets.End();
        }
    }

    /// <summary>An <c>fptr</c> for each file that is, or is not, representation information.</summary>
    public void WritePointers(MetsWriter mets, bool explains)
    {
        var isFirst = true;
        for (var i = 0; i < Files.Count; i++)
        {
            if (package.IsRepresentationInformation(Files[i].Path) != explains)
                continue;
            if (markup is null || isFirst)
                mets.Pointer($"file{i + 1}");
            else
                markup.Markup("\n        <fptr FILEID=\"file"u8).Value(i + 1).Markup("\" />"u8).Done();
            isFirst = false;
        }
        markup?.HandBack();
    }

    private static bool IsPlain(PremisFormat format) =>
        format is { Name: not "", Version: not "", Puid: not "" } && MarkupBuffer.IsPlain(format.Name) && MarkupBuffer.IsPlain(format.Version) && MarkupBuffer.IsPlain(format.Puid);

    private static void File(MarkupBuffer markup, int number, string href, PackageFile file) => markup
        .Markup("\n      <file ID=\"file"u8).Value(number)
        .Markup("\" MIMETYPE=\""u8).Plain(MetsWriter.MimeType(file.Path))
        .Markup("\" SIZE=\""u8).Value(file.Size)
        .Markup("\" CREATED=\""u8).Value(file.Modified, "s")
        .Markup("Z\" CHECKSUM=\""u8).Value(file.Sha256)
        .Markup("\" CHECKSUMTYPE=\"SHA-256\" USE=\"Datafile\">\n        <FLocat LOCTYPE=\"URL\" xlink:type=\"simple\" xlink:href=\""u8).Plain(ContentHref).Plain(href)
        .Markup("\" />\n      </file>"u8).Done();

    private static void Object(MarkupBuffer markup, string prefix, string name, PackageFile file, PremisFormat format)
    {
        markup.Markup("\n  <object xsi:type=\"file\">\n    <objectIdentifier>\n      <objectIdentifierType>NO/RA</objectIdentifierType>\n      <objectIdentifierValue>"u8)
            .Plain(prefix).Plain(name)
            .Markup("</objectIdentifierValue>\n    </objectIdentifier>\n    <objectCharacteristics>\n      <compositionLevel>0</compositionLevel>"u8)
            .Markup("\n      <fixity>\n        <messageDigestAlgorithm>SHA-256</messageDigestAlgorithm>\n        <messageDigest>"u8).Value(file.Sha256)
            .Markup("</messageDigest>\n      </fixity>\n      <size>"u8).Value(file.Size)
            .Markup("</size>\n      <format>\n        <formatDesignation>\n          <formatName>"u8).Plain(format.Name).Markup("</formatName>"u8);
        if (format.Version is not null)
            markup.Markup("\n          <formatVersion>"u8).Plain(format.Version).Markup("</formatVersion>"u8);
        markup.Markup("\n        </formatDesignation>"u8);
        if (format.Puid is not null)
        {
            markup.Markup("\n        <formatRegistry>\n          <formatRegistryName>PRONOM</formatRegistryName>\n          <formatRegistryKey>"u8).Plain(format.Puid)
                .Markup("</formatRegistryKey>\n        </formatRegistry>"u8);
        }
        markup.Markup("\n      </format>\n    </objectCharacteristics>\n  </object>"u8).Done();
    }

    private FileGroup? GroupOf(PackageFile file) => package.Groups.Count == 0 ? null : package.Groups.GetValueOrDefault(file.Path);
}
