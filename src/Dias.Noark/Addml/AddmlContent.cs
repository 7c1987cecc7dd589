using Dias.Packages;

namespace Dias.Noark;

/// <summary>Database tables as delimited or fixed-width files, with a description in ADDML 8.2 or 8.3. They are preserved as they are.</summary>
public sealed class AddmlContent : IContentType
{
    private const string UsualName = "addml.xml";

    /// <summary>How many XML files under other names are opened to see whether they are ADDML.</summary>
    private const int MostProbed = 20;

    public string Id => "addml";

    public string Name => "ADDML";

    // A SIARD file is sometimes sent with an ADDML file that only says who made it.
    public bool Recognises(FileTree content) => Find(content) is { } file && (!SiardContent.Holds(content) || AddmlDocument.Load(file).HasFlatFiles);

    public ContentReport Test(FileTree content, CheckContext context)
    {
        var file = Find(content) ?? (content.Files is [{ Path.Extension: "xml" } only] ? only : null) ?? throw new BadPackageException(
            Finding.Error(AddmlTests.Files.Id, UsualName, "There is no ADDML description here. Ask the sender for it."));
        return new AddmlRun(content, AddmlDocument.Load(file), context).Run(this).Deliver(context);
    }

    public ContentProfile Describe(FileTree content)
    {
        if (Find(content) is not { } file)
            return new ContentProfile();
        var document = AddmlDocument.Load(file);
        return new ContentProfile
        {
            Description = document.Describe(),
            TechnicalMetadata = document.WithSchema(content),
            IsRepresentationInformation = path => path == file.Path || path.Extension == "xsd",
        };
    }

    private static PackageFile? Find(FileTree content)
    {
        PackagePath[] folders = [PackagePath.Root, Delivery.Metadata, Delivery.Content];
        var named = ((string[])[UsualName, Extraction.DescriptionName]).SelectMany(name => folders.Select(folder => FileFinder.Named(content, folder, name)));
        var others = folders.SelectMany(content.FilesIn).Where(file => file.Path.Span.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)).Take(MostProbed);
        return named.OfType<PackageFile>().Concat(others.Where(file => SafeXml.RootOf(file)?.LocalName == "addml")).FirstOrDefault();
    }
}
