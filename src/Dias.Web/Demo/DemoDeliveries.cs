using System.Formats.Tar;
using System.Text;

namespace Dias.Web;

/// <summary>Writes made-up deliveries from made-up bodies.</summary>
internal sealed class DemoDeliveries(string folder)
{
    private static readonly string[] Matters = ["the budget", "the harbour plan", "a new school", "road upkeep", "the water supply", "the library's hours"];

    /// <summary>A folder with minutes for each year of the period, a register and a map.</summary>
    public string Folder(string name, Description description)
    {
        var root = Path.Combine(folder, name);
        WriteRecords(root, description);
        return root;
    }

    public string Tar(string name, Description description)
    {
        var root = Folder(name, description);
        TarFile.CreateFromDirectory(root, $"{root}.tar", includeBaseDirectory: true);
        return $"{root}.tar";
    }

    /// <summary>A bag in which one file was changed after its checksum was taken.</summary>
    public string DamagedBag(string name, Description description)
    {
        var root = Path.Combine(folder, name);
        WriteRecords(Path.Combine(root, "data"), description);
        string Line(string file) => $"{Checksum.Of(File.ReadAllBytes(file))}  {Path.GetRelativePath(root, file).Replace('\\', '/')}\n";
        Write(root, "manifest-sha256.txt", string.Concat(Directory.GetFiles(root, "*", SearchOption.AllDirectories).Select(Line)));
        Write(root, "bagit.txt", "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n");
        File.AppendAllText(Path.Combine(root, "data", "register.csv"), "0,added afterwards,\n");
        return root;
    }

    private static void WriteRecords(string root, Description description)
    {
        var register = new StringBuilder("number,matter,year\n");
        var (first, last) = (int.Parse(description.StartDate!), int.Parse(description.EndDate!));
        for (var year = first; year <= last; year++)
        {
            var matter = Matters[year % Matters.Length];
            var items = string.Concat(Enumerable.Range(1, 200).Select(item => $"Item {item}: {matter} was discussed.\n"));
            Write(root, $"minutes/{year}.txt", $"{description.Creator}\n{description.Title}, {year}\n\n{items}");
            register.Append($"{year - first + 1},{matter},{year}\n");
        }
        Write(root, "register.csv", register.ToString());
        Write(root, "maps/oversiktskart ærøy.svg",
            $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 60"><path d="M5 50 30 {first % 40} 60 35 95 10V55H5z" fill="#7a9"/></svg>""");
        Write(root, "Thumbs.db", "Left behind by a file manager.");
    }

    private static void Write(string root, string path, string text)
    {
        var file = Path.Combine(root, path);
        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        File.WriteAllText(file, text);
    }
}
