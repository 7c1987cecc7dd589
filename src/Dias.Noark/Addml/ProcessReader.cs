using System.Xml.Linq;

namespace Dias.Noark;

/// <summary>Reads which tests a description asks for, and of what.</summary>
internal sealed class ProcessReader(AddmlDocument document, TestLog log)
{
    private readonly HashSet<string> _unknown = [];

    public void Read(XElement flatFiles, List<FlatFile> files)
    {
        files.ForEach(file => Ask(flatFiles, file, null, null));
        foreach (var element in flatFiles.All("flatFileProcesses"))
        {
            // Descriptions name either the file or its definition here.
            var name = element.Attr("flatFileReference");
            var named = files.FindAll(file => file.Name == name || file.Definition?.Name == name);
            if (named.Count == 0 && files.TrueForAll(file => file.Definition is not null))
                ReportUndefined(element, name);
            named.ForEach(file => ReadFile(element, file));
        }
    }

    private void ReadFile(XElement element, FlatFile file)
    {
        Ask(element, file, null, null);
        foreach (var ofRecord in file.Definition is null ? [] : element.All("recordProcesses"))
        {
            var name = ofRecord.Attr("definitionReference");
            if (file.Definition!.Records.FirstOrDefault(record => record.Name == name) is { } found)
                ReadRecord(ofRecord, file, found);
            else
                ReportUndefined(ofRecord, name);
        }
    }

    private void ReadRecord(XElement element, FlatFile file, RecordDefinition record)
    {
        Ask(element, file, record, null);
        foreach (var ofField in element.All("fieldProcesses"))
        {
            var name = ofField.Attr("definitionReference");
            if (record.Find(name) is { } field)
                Ask(ofField, file, record, field);
            else
                ReportUndefined(ofField, name);
        }
    }

    private void Ask(XElement owner, FlatFile file, RecordDefinition? record, Field? field)
    {
        foreach (var process in owner.All("processes", "process"))
        {
            if (AddmlTests.OfProcess(process.Attr()) is { } test)
                file.Requests.Add(test, record, field);
            else if (_unknown.Add(process.Attr()))
                log.NotChecked(AddmlTests.Consistency, document.At(process),
                    $"The process {Words.Quote(process.Attr())} is not one that Dias knows, and was not run.",
                    $"Dias kjenner ikke prosessen {Words.Quote(process.Attr())}, og den er ikke kjørt.");
        }
    }

    private void ReportUndefined(XElement element, string name) => log.NotChecked(AddmlTests.Consistency, document.At(element),
        $"<{element.Name.LocalName}> refers to {Words.Quote(name)}, which is not defined at that level, so its processes were not run.",
        $"<{element.Name.LocalName}> refererer til {Words.Quote(name)}, som ikke er definert på det nivået, så prosessene er ikke kjørt.");
}
