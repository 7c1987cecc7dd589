namespace Dias.Packages.Eark;

/// <summary>CSIPSTR1 to CSIPSTR16: the folders of a package. Those on where metadata lies are in <see cref="MetadataRules"/>.</summary>
internal static class FolderRules
{
    public static void Check(EarkCheck package, MetsElement? mets)
    {
        var root = package.Root;
        CheckTop(package, mets);
        void Expect(string code, PackagePath path, bool isThere)
        {
            if (!isThere)
                package.Report(FindingLevel.Warning, code, path.Value, null, $"The package should have '{path}', in exactly these capitals.");
        }
        void ExpectFolder(string code, PackagePath path) => Expect(code, path, root.HasFolder(path));
        void ExpectAnywhere(string code, string name) =>
            Expect(code, PackagePath.Parse(name), package.Representations.Prepend(PackagePath.Root).Any(folder => root.HasFolder(folder / name)));

        ExpectFolder("CSIPSTR5", PackagePath.Parse("metadata"));
        ExpectFolder("CSIPSTR9", EarkTerms.RepresentationsFolder);
        CheckRepresentationFolders(package);
        foreach (var folder in package.Representations)
        {
            ExpectFolder("CSIPSTR11", folder / "data");
            Expect("CSIPSTR12", folder / EarkTerms.MetsName, root.Find(folder / EarkTerms.MetsName) is not null);
            ExpectFolder("CSIPSTR13", folder / "metadata");
        }
        ExpectAnywhere("CSIPSTR15", "schemas");
        ExpectAnywhere("CSIPSTR16", "documentation");
    }

    private static void CheckTop(EarkCheck package, MetsElement? mets)
    {
        var root = package.Root;
        if (EarkCheck.FindMets(root, PackagePath.Root) is not { } file)
        {
            package.Context.Findings.Add(Finding.Error("CSIPSTR4", EarkTerms.MetsName,
                "The package has no METS.xml, so nothing in it can be checked. Ask the sender for a new copy."));
            if (root.FoldersIn(PackagePath.Root).Any(folder => root.Find(folder / EarkTerms.MetsName) is not null))
                package.Report(FindingLevel.Error, "CSIPSTR1", "", null,
                    "A package must be one root folder, but here a folder with a METS.xml has others beside it. Send each package by itself.");
        }
        else if (file.Path.Value != EarkTerms.MetsName)
        {
            package.Report(FindingLevel.Error, "CSIPSTR4", file.Path.Value, null, "The file must be named METS.xml, in exactly these capitals.");
        }
        if (mets?["OBJID"] is { Length: > 0 } id && !HeaderRules.NamesFolder(id, root.Name))
            package.Report(FindingLevel.Warning, "CSIPSTR2", "", null, $"The root folder is named '{root.Name}', but should be named as the OBJID, '{id}'.");
    }

    private static void CheckRepresentationFolders(EarkCheck package)
    {
        var folder = EarkTerms.RepresentationsFolder;
        var names = package.Representations;
        var isUntidy = names.Count == 0 || package.Root.FilesIn(folder).Any(file => !ListedFiles.IsPlaceholder(file))
            || names.DistinctBy(path => path.Value, StringComparer.OrdinalIgnoreCase).Count() < names.Count;
        if (package.Root.HasFolder(folder) && isUntidy)
            package.Report(FindingLevel.Warning, "CSIPSTR10", folder.Value, null,
                "This folder should hold one uniquely named folder for each representation, and nothing else.");
    }
}
