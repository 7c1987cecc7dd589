using System.Xml.Linq;
using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

public class PropertyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_difference_report_names_exactly_the_random_edits(int seed)
    {
        using var test = new TestDepot();
        var (random, serial) = (new Random(seed), 0);
        string NewName() => $"{random.GetItems(["", "a/", "a/b/", "Blå #1/", "c%20/"], 1)[0]}fil {++serial}{random.GetItems(["", ".txt", " +æ.TXT"], 1)[0]}";
        var delivery = test.Receive(test.NewDelivery([.. Enumerable.Range(0, 30).Select(n => (NewName(), $"innhold {n}"))])).Id;
        Dictionary<string, string> final = [];

        for (var round = 0; round < 6; round++)
        {
            var area = test.Depot.WorkAreas.CheckOut(Archivist, delivery).WorkArea!;
            string Place(string name) => Path.Combine(Directory.CreateDirectory(Path.GetDirectoryName($"{area}/{name}")!).FullName, Path.GetFileName(name));
            var expected = new List<string>();
            foreach (var (name, text) in PackageAssert.Texts(area).OrderBy(file => file.Key, StringComparer.Ordinal))
            {
                var (path, other, modified) = (Place(name), NewName(), File.GetLastWriteTimeUtc(Place(name)));
                switch (random.Next(12))
                {
                    case 0:
                        // The same size and time: only the checksum can tell.
                        File.WriteAllText(path, (char)(text[0] + 1) + text[1..]);
                        File.SetLastWriteTimeUtc(path, modified);
                        expected.Add($"Changed {name}");
                        break;
                    case 1:
                        File.Delete(path);
                        expected.Add($"Removed {name}");
                        break;
                    case 2:
                        File.Move(path, Place(other));
                        expected.Add($"Moved {name}>{other}");
                        break;
                    case 3:
                        File.WriteAllText(Place(other), $"ny {serial}");
                        expected.Add($"Added {other}");
                        break;
                    case 4:
                        File.WriteAllText(path, text);
                        break;
                }
            }
            final = PackageAssert.Texts(area);

            var found = test.Depot.WorkAreas.CheckIn(Archivist, delivery, new Reasons("Tilfeldig"));

            Assert.Equal(expected.Order(), found.Changes.Select(change => $"{change.Kind} {(change.From is { } from ? $"{from}>" : "")}{change.Path}").Order());
        }
        var holding = test.Depot.Preservation.Preserve(Archivist, delivery).Holding;
        Assert.Equal(final, PackageAssert.Texts($"{test.Unpack(holding, holding.Aic.ActiveAip!)}/content"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_nine_rules_hold_after_any_operations(int seed)
    {
        using var test = new TestDepot();
        var (depot, random) = (test.Depot, new Random(seed));
        var aic = test.Ingest(options: new PreserveOptions { Type = seed % 2 == 0 ? PackageType.Aiu : null }).Aic.Id;
        var sealedFiles = new Dictionary<string, string>();
        void Rework(string path)
        {
            File.WriteAllText($"{depot.WorkAreas.CheckOut(Archivist, aic).WorkArea}/{path}", $"{random.Next()}");
            depot.WorkAreas.CheckIn(Archivist, aic, new Reasons("Tilfeldig"));
            depot.Preservation.Preserve(Archivist, aic);
        }
        Action<Aic>[] operations =
        [
            _ => Rework($"content/{random.Next(3)}.txt"),
            _ => Rework("descriptive_metadata/notat.txt"),
            _ => depot.Maintenance.Describe(Archivist, aic, description => description with { Title = $"{random.Next()}" }),
            _ => depot.Maintenance.ChangeRights(Archivist, aic, rights => rights with { Custody = 1 - rights.Custody }, "Tilfeldig"),
            now => depot.Maintenance.SetHold(Archivist, aic, now.Rights.Hold is null, "Tilfeldig"),
            _ => depot.Maintenance.DisposeOf(Archivist, aic, [$"{random.Next(3)}.txt"], "Tilfeldig"),
            _ => depot.Access.Create(Archivist, aic, new DipOrder { Store = true }),
            now => depot.Deletions.Approve(SecondArchivist, depot.Deletions.Request(Archivist, now.Packages[random.Next(now.Packages.Count)].Id, "Tilfeldig").Package),
        ];

        for (var step = 0; step < 18; step++)
        {
            var before = depot.Holdings.Get(Auditor, aic);
            var refusal = Record.Exception(() => operations[random.Next(operations.Length)](before.Aic));
            var after = depot.Holdings.Get(Auditor, aic);

            Assert.True(refusal is null or RefusedException, refusal?.ToString());
            Assert.Equal(refusal is null ? (before.Aic.Revision + 1, before.Sha256) : (before.Aic.Revision, before.Aic.Previous), (after.Aic.Revision, after.Aic.Previous));
            AssertRules(test, after, sealedFiles);
        }
    }

    /// <summary>Section 4.1 of the DIAS report, checked on the files in storage.</summary>
    private static void AssertRules(TestDepot test, Holding holding, Dictionary<string, string> sealedFiles)
    {
        var (m, path) = (PackageAssert.Mets, holding.Copies[holding.Aic.Id].Single().Location);
        var (folder, mets) = (Path.GetDirectoryName(path)!, XElement.Load(path));
        var divisions = mets.Descendants(m + "div").Skip(1).ToLookup(div => (string)div.Attribute("LABEL")!);
        static string State(XElement div) => (string)div.Attribute("ORDERLABEL")!;
        static string Id(XElement div) => ((string)div.Attribute("CONTENTIDS")!)["urn:uuid:".Length..];
        var present = divisions.SelectMany(group => group).Where(div => State(div) != "deleted").ToList();

        // 9: the AIC is one METS file with the rest embedded, and its checksum is that file's.
        Assert.Equal(["ead", "eac-cpf", "premis"], mets.Descendants(m + "xmlData").Elements().Select(element => element.Name.LocalName));
        Assert.Equal(holding.Sha256.ToString(), PackageAssert.Sha256(path));
        // 2, 7 and 8: every AIP, AIU and DIP is one tar that the structMap points to, with its checksum in the AIC.
        Assert.Equal(present.Select(div => $"{folder}/{Id(div)}.tar").Order(), Directory.GetFiles(folder, "*.tar").Order());
        Assert.All(present, div => Assert.Equal(
            PackageAssert.Sha256($"{folder}/{Id(div)}.tar"),
            (string?)mets.Descendants(m + "file").Single(file => (string?)file.Attribute("ID") == (string?)div.Element(m + "fptr")!.Attribute("FILEID")).Attribute("CHECKSUM")));
        // 3: generations follow each other, and the newest is the active one unless all are gone.
        var aips = divisions["AIP"].ToList();
        Assert.Equal(Enumerable.Range(0, aips.Count), aips.Select(div => (int)div.Attribute("ORDER")!));
        Assert.Equal(aips.All(div => State(div) == "deleted") ? [] : [aips[^1]], aips.Where(div => State(div) == "active"));
        // 4 and 5: an AIU belongs to one AIP, and is active exactly when it is the newest of the active one.
        Assert.All(divisions["AIU"], div =>
        {
            Assert.Contains(div.Parent, aips);
            Assert.Equal(State(div.Parent!) == "active" && div.ElementsAfterSelf().All(later => (string?)later.Attribute("LABEL") != "AIU"), State(div) == "active");
        });
        // 6: nothing that was stored has changed.
        foreach (var file in Directory.GetFiles(folder))
        {
            var isNew = sealedFiles.TryAdd(file, PackageAssert.Sha256(file));
            Assert.Equal(sealedFiles[file], PackageAssert.Sha256(file));
            // 1: every file in a package has a checksum, and the tar's lies outside it.
            if (isNew && file.EndsWith(".tar") && !file.Contains(Id(aips[0])))
                Assert.DoesNotContain(Validation.Run(test.Depot.Options.Inspector, file, new CheckContext(SchemaLibrary.None)).Findings, finding => finding.Level == FindingLevel.Error || finding.Code.Contains("checksum-not"));
        }
        Assert.Equal(File.ReadAllBytes(path), AicDocument.Write(AicDocument.Read(File.ReadAllBytes(path), path)));
    }
}
