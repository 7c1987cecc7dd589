using Dias.Packages;
using static Dias.Asta.StructureChecks;

namespace Dias.Asta;

/// <summary>The first stage: folders and the names of files.</summary>
internal sealed class StructureTest(FileTree sip, FaultLog log)
{
    public void Run()
    {
        TestName();
        TestRoot();
        if (sip.HasFolder(SipLayout.Indices))
            TestIndices();
        if (sip.HasFolder(SipLayout.Documents))
            new DocumentTest(sip, log).Run();
        if (sip.HasFolder(SipLayout.Data))
            TestTables();
    }

    private void TestName()
    {
        var digits = SipLayout.AfterPrefix(sip);
        if (digits.Length == 0 || !digits.All(char.IsAsciiDigit))
            log.Report(RootName, $"The package is named '{sip.Name}'.");
        else if (digits.Length < 5 || digits[0] == '0')
            log.AstaRefuses(RootName, $"The number {digits} has fewer than five digits, or begins with zero.");
        else if (digits == "99999")
            log.Report(PlaceholderNumber, "The number 99999 is a placeholder.");
    }

    private void TestRoot()
    {
        PackagePath[] required = [SipLayout.Documents, SipLayout.Data, SipLayout.Indices];
        var absent = required.Where(folder => !sip.HasFolder(folder)).ToList();
        foreach (var folder in absent)
            log.Report(folder == SipLayout.Data ? FolderAbsent with { Effect = Effect.Stop } : FolderAbsent, folder, $"The folder {folder} is absent.");
        if (absent.Count > 0)
            return;
        foreach (var stray in SipLayout.Entries(sip, PackagePath.Root).Except(required))
            log.Report(StrayInRoot, stray, "This does not belong in the package's root.");
    }

    private void TestIndices()
    {
        PackagePath[] required = [SipLayout.ArchiveIndex, SipLayout.DocumentIndex];
        foreach (var index in required.Where(index => sip.Find(index) is null))
            log.Report(IndexAbsent, index, $"{index.Name} is absent.");
        var entries = sip.FoldersIn(SipLayout.Indices).Concat(sip.FilesIn(SipLayout.Indices).Select(file => file.Path));
        foreach (var stray in entries.Except(required).Take(1))
            log.Report(StrayInIndices, stray, "This does not belong in Indices.");
        if (sip.Find(SipLayout.DocumentIndex) is { Size: 0 })
            log.Report(IndexEmpty, SipLayout.DocumentIndex, "The file has no bytes.");
    }

    private void TestTables()
    {
        var entries = SipLayout.Entries(sip, SipLayout.Data);
        var numbers = new List<long>();
        foreach (var entry in entries)
        {
            if (SipLayout.NumberIn(entry.Name, SipLayout.TablePrefix) is { } number && sip.HasFolder(entry))
            {
                numbers.Add(number);
                TestTable(entry);
            }
            else
            {
                log.Report(TableFolderName, entry, "This is not a table's folder.");
            }
        }
        if (entries.Count == 0 || (numbers.Count == 0 && SipLayout.Tables(sip).Count == 0))
            log.Report(NoData, SipLayout.Data, "Data holds no table.");
        if (numbers.Count > 0 && numbers.Min() != 1)
            log.Report(TableNumbers.Case(0), SipLayout.Data, $"The first table has the number {numbers.Min()}.");
        if (numbers.Count > 0 && numbers.Max() != numbers.Count)
            log.Report(TableNumbers.Case(1), SipLayout.Data, $"There are {numbers.Count} tables, and the last has the number {numbers.Max()}.");
    }

    private void TestTable(PackagePath folder)
    {
        var entries = SipLayout.Entries(sip, folder);
        if (entries.Count == 0)
        {
            log.Report(TableFileAbsent.Case(0), folder, "The folder is empty.");
            return;
        }
        PackagePath[] required = [folder / $"{folder.Name}.csv", folder / $"{folder.Name}.txt"];
        foreach (var (index, path) in required.Index().Where(pair => sip.Find(pair.Item) is null))
            log.Report(TableFileAbsent.Case(index + 1), path, $"{path.Name} is absent.");
        if (entries.Count > required.Length)
            log.Report(TooManyFiles, folder, $"The folder holds {entries.Count} files.");
        foreach (var stray in entries.Except(required))
        {
            if (Path.GetExtension(stray.Name) is not (".csv" or ".txt"))
                log.Report(StrayInTable.Case(0), stray, "This is neither a .csv nor a .txt file.");
            else if (SipLayout.NumberIn(Path.GetFileNameWithoutExtension(stray.Name), SipLayout.TablePrefix) is null)
                log.Report(StrayInTable.Case(1), stray, $"The file is not named {folder.Name}.");
            else
                log.Report(WrongTableNumber, stray, $"The file lies in {folder.Name}, but has another number.");
        }
    }
}
