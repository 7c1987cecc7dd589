using System.Xml.Linq;

namespace Dias.Cli.Tests;

public sealed class ArchitectureTests
{
    /// <summary>What each project may reference. The program may reference all.</summary>
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Packages"] = [],
        ["Files"] = ["Packages"],
        ["Storage"] = ["Packages"],
        ["Asta"] = ["Packages"],
        ["Noark"] = ["Packages", "Files"],
        ["SipBuilder"] = ["Packages"],
        ["Dataverse"] = ["Packages", "Files"],
        ["Depot"] = ["Packages", "Files", "Storage", "Dataverse"],
        ["Depot.Sqlite"] = ["Depot"],
        ["Depot.Postgres"] = ["Depot"],
        ["Web"] = ["Depot", "Depot.Sqlite", "Depot.Postgres"],
        ["Workbench"] = ["Asta", "SipBuilder", "Web"],
    };

    [Fact]
    public void References_point_the_way_that_the_architecture_draws_them()
    {
        static string Name(string project) => Path.GetFileNameWithoutExtension(project)["Dias.".Length..];
        var projects = Directory.GetDirectories(Path.Combine(Needs.Repository, "src")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj"))
            .Where(path => Name(path) != "Cli").ToList();

        Assert.Equal(Allowed.Keys.Order(), projects.Select(Name).Order());
        Assert.Empty(
            from project in projects
            from reference in XDocument.Load(project).Descendants("ProjectReference")
            let target = Name((string)reference.Attribute("Include")!)
            where !Allowed[Name(project)].Contains(target)
            select $"{Name(project)} references {target}");
    }
}
