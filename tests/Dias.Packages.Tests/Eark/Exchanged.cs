using System.Text;
using Dias.Packages.BagIt;
using Dias.Packages.Eark;
using Dias.Packages.Exchange;

namespace Dias.Packages.Tests.Eark;

/// <summary>What the tests of both exchange formats share.</summary>
internal static class Exchanged
{
    public static readonly DateTime Time = new(2024, 5, 17, 12, 0, 0, DateTimeKind.Utc);

    public static readonly string[] AwkwardNames = ["100%.txt", "%25 and %0A.txt", "a+b.txt", "a b.txt", "no #1?.txt", "ends in a space ",
        "a\u030Arsmelding.txt", "sub/møte [1] & <2>.txt"];

    private static readonly Inspector Inspector = new([new BagItFormat(), new EarkFormat()], []);

    public static SchemaLibrary Official => field ??= new SchemaLibrary(Needs.Shared("schemas"));

    public static PackageFile File(string path, string text) => PackageFile.FromBytes(PackagePath.Parse(path), Encoding.UTF8.GetBytes(text), Time);

    public static string Text(this FileTree tree, string path) => Encoding.UTF8.GetString(tree.Find(path)!.ReadAllBytes());

    public static FileTree With(this FileTree tree, string path, string text) => new(tree.Name, [.. tree.Without(path).Files, File(path, text)], tree.Folders);

    public static FileTree Without(this FileTree tree, string path)
    {
        bool Stays(PackagePath other) => other.Value != path && !other.IsBelow(PackagePath.Parse(path));
        return new FileTree(tree.Name, tree.Files.Where(file => Stays(file.Path)), tree.Folders.Where(Stays));
    }

    public static PackageDraft Draft(params string[] names) => new("uuid-1", new FileTree("", names.Select(name => File(name, $"text of {name}"))))
    {
        Created = Time,
        Description = new Description
        {
            Title = "Møter & <vedtak>",
            Creator = "Bystyret",
            Submitter = "Byarkivet",
            ParentId = "roda:7",
            Agreement = "2024/1",
            ReferenceCode = "A-1"
        },
        Descriptive = [MetadataRecord.Of(File("dc.xml", "<simpledc><description>Minutes</description><date>1990/1999-12</date></simpledc>"))],
        Preservation = [new MetadataRecord(File("premis.xml", "<premis/>"), "PREMIS")],
    };

    public static (List<Finding> Findings, PackageLayout? Layout, string Kind) Check(string path, CheckContext context, string? kind = null)
    {
        using var source = PackageSource.Open(path);
        var check = PackageCheck.Run(Inspector, source, context, kind);
        return ([.. context.Findings], check.Layout, check.Package.Kind);
    }

    public static List<Finding> Findings(this IPackageFormat format, FileTree tree, CheckContext context)
    {
        format.Check(tree, context);
        return [.. context.Findings];
    }

    public static string Zip(FileTree tree, string path)
    {
        using var output = System.IO.File.Create(path);
        new ZipWriter().Write(output, PackagePath.Parse(tree.Name), tree, Time);
        return path;
    }

    /// <summary>Unpacks a corpus, and gives the rows of its expected.tsv.</summary>
    public static List<string[]> Corpus(string name, string archive, TempFolder into)
    {
        Tool.Run("tar", "-xzf", Needs.Shared($"corpus/{name}/{archive}"), "-C", into.Path).Succeeded();
        return [.. System.IO.File.ReadLines(Needs.Shared($"corpus/{name}/expected.tsv")).Skip(1).Select(line => line.Split('\t'))];
    }
}
