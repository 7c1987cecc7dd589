using Dias.Packages;

namespace Dias.Noark;

/// <summary>An extraction from a Noark 5 records system, versions 3.0 to 5.0. It is preserved as it is.</summary>
public sealed class Noark5Content : IContentType
{
    public string Id => "noark5";

    public string Name => "Noark 5";

    // Deliveries of flat files sometimes call their description arkivuttrekk.xml too.
    public bool Recognises(FileTree content)
    {
        var extraction = new Extraction(content);
        if (extraction.DataFile(Extraction.Structure) is not null)
            return true;
        return extraction.Description is { HasFlatFiles: false }
            && extraction.NamedFiles.Any(file => file.Name.StartsWith(Extraction.Structure, StringComparison.OrdinalIgnoreCase));
    }

    public ContentReport Test(FileTree content, CheckContext context) => new Noark5Run(new Extraction(content), context).Run(this).Deliver(context);

    public ContentProfile Describe(FileTree content)
    {
        var extraction = new Extraction(content);
        var description = extraction.Description;
        return new ContentProfile
        {
            Description = description?.Describe() ?? new Description(),
            TechnicalMetadata = description?.WithSchema(content) ?? [],
            // A schema among the documents is a record like any other.
            IsRepresentationInformation = path => path == description?.File.Path || (path.Extension == "xsd" && !extraction.DocumentFolders.Any(path.IsBelow)),
        };
    }
}
