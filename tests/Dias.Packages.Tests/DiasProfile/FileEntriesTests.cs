namespace Dias.Packages.Tests;

public class FileEntriesTests
{
    private static readonly DateTime Time = new(2020, 5, 17, 12, 0, 0, DateTimeKind.Utc);

    private static readonly string[] Names = ["plain.txt", "blåbær.pdf", "a&b<c>.xml", "\"quoted\".tif", "100% #1.jpg", "tab\there", "latin\uDCE6.txt", "😀.xsd", "ends "];

    private static readonly PremisFormat[][] Formats =
    [
        [new("unknown")], [new("Acrobat PDF", "1.4", "fmt/18")], [new("Q&A", Puid: "x-fmt/1")], [new("Text", Version: "")], [new("One", Puid: "fmt/1"), new("Two", Puid: "fmt/2")],
    ];

    /// <summary>The larger count goes through a scratch file, and past the buffer's size.</summary>
    [Theory, InlineData(0), InlineData(1), InlineData(90), InlineData(2500)]
    public void Finished_markup_gives_the_bytes_of_the_general_writers(int count)
    {
        var files = Enumerable.Range(0, count).Select(n => PackageFile.FromBytes(PackagePath.Parse($"{n}/{Names[n % Names.Length]}"), new byte[n % 7], Time.AddDays(-n * 100))).ToList();
        var package = new DiasPackage(new PackageIdentity(Guid.NewGuid(), PackageType.Aip, Time, new Description()), new FileTree("", files))
        {
            FormatsOf = index => Formats[index % Formats.Length],
            OriginalNames = files.Where((_, n) => n % 11 == 3).ToDictionary(file => file.Path, _ => "former"),
            Groups = files.Where((_, n) => n % 13 == 5).ToDictionary(file => file.Path, _ => new FileGroup("original", "Group-1")),
        };
        byte[] Written(bool generally)
        {
            using var tar = new MemoryStream();
            new DiasPackageWriter(SchemaLibrary.None) { UsesGeneralWritersOnly = generally }.Write(package, tar);
            return tar.ToArray();
        }

        Assert.Equal(Written(generally: true), Written(generally: false));
    }

    [Fact]
    public void The_files_directly_in_a_folder_are_found_among_names_that_sort_around_its_subfolders()
    {
        string[] paths = ["a", "b.txt", "b/c", "b/d/e", "b/d0", "b/d.x", "b0", "c/d"];
        var tree = new FileTree("", paths.Select(path => PackageFile.FromBytes(PackagePath.Parse(path), [], Time)));

        Assert.Equal(["a", "b.txt", "b0"], tree.FilesIn(PackagePath.Root).Select(file => file.Path.Value));
        Assert.Equal(["b/c", "b/d.x", "b/d0"], tree.FilesIn(PackagePath.Parse("b")).Select(file => file.Path.Value));
    }
}
