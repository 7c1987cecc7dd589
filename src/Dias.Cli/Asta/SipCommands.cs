using System.CommandLine;
using Dias.Asta;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal sealed class SipCommands
{
    private readonly Argument<string[]> _files = Paths("file", "A file of SPSS, Stata or SAS, or a CSV file.", required: false);
    private readonly Option<long?> _number = new("--number") { Description = "The number that the archive issued.", HelpName = "n" };
    private readonly Option<string> _request = Text("--request", "A saved request in JSON. Files and options add to it.", "file");
    private readonly Option<string[]> _names = new("--name") { Description = "A data set's name. Once for each file, in their order." };
    private readonly Option<string[]> _descriptions = Texts("--description", "A data set's description. Once for each file.", "text");
    private readonly Option<string[]> _keys = Texts("--key", "A data set's key. Once for each file.", "variable,...");
    private readonly Option<string[]> _references =
        Texts("--reference", "Variables that hold another data set's key.", "set:variables=other:variables");
    private readonly Option<bool> _controlCopies = Flag("--control-copies", "Copy the files and their metadata to the control files.");
    private readonly ConversionOutput _output = new();
    private readonly SupplementOptions _supplements = new();
    private readonly StatFileOptions _reading = new();

    public void Add(CommandSet asta)
    {
        asta.Add("create-sip", "Make an FD package of statistics files, and compare every value (Hybris).",
            [_files, _number, _output.Folder, _output.Overwrite, _request, _names, _descriptions, _keys,
                _references, _controlCopies, .. _supplements.All, .. _reading.All],
            run => ConversionOutput.Print(Hybris.Create(RequestOf(run), ConversionOutput.Context(run), ConversionOutput.Progress(run)), run.Print));

        var sip = Word("sip", "The SIP's folder.");
        var supplements = new SupplementOptions();
        asta.Add("edit-sip", "Replace a SIP's index files, and add or replace its context documents.", [sip, .. supplements.All], run =>
        {
            var result = Hybris.Edit(run.Get(sip), supplements.Read(run, new SipSupplements()), ConversionOutput.Context(run), ConversionOutput.Progress(run));
            return ConversionOutput.Print(result, run.Print);
        });
    }

    private static string[] Variables(string? list) => (list ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private static void AddReference(List<DataSetRequest> sets, string text)
    {
        if (text.Split('=').Select(side => side.Split(':')).ToArray() is not [[var own, var variables], [var foreign, var foreignVariables]])
            throw new UsageException($"--reference is written as visits:child=children:id, not '{text}'.");
        var index = sets.FindIndex(set => (set.Name ?? Path.GetFileNameWithoutExtension(set.File)) == own);
        sets[index] = index < 0
            ? throw new UsageException($"--reference names '{own}', which is neither a data set's name nor its file's.")
            : sets[index] with { References = [.. sets[index].References, new DataSetReference(foreign, Variables(foreignVariables), Variables(variables))] };
    }

    private SipRequest RequestOf(Invocation run)
    {
        var saved = run.Get(_request) is { } path ? SipRequest.Load(path) : new SipRequest();
        var request = saved with
        {
            Number = run.Get(_number) ?? saved.Number,
            OutputFolder = run.Get(_output.Folder) is null && saved.OutputFolder.Length > 0 ? saved.OutputFolder : _output.RequiredFolder(run),
            DataSets = DataSets(run, saved),
            Supplements = _supplements.Read(run, saved.Supplements),
            ControlCopies = saved.ControlCopies || run.Get(_controlCopies),
            Overwrite = run.Get(_output.Overwrite),
        };
        return request.DataSets.Count == 0 ? throw new UsageException("Name at least one statistics file.")
            : request.Number <= 0 ? throw new UsageException("Give the number that the archive issued, with --number.")
            : request;
    }

    private List<DataSetRequest> DataSets(Invocation run, SipRequest saved)
    {
        var named = (run.Get(_files) ?? []).ToLookup(file => file.EndsWith(".sas7bcat", StringComparison.OrdinalIgnoreCase));
        var (files, reading) = (named[false].ToArray(), _reading.Read(run));
        // A catalogue among the files is no data set: it has the value labels of the SAS files.
        if (named[true].Append(reading.Catalog).OfType<string>().Distinct().ToList() is [var catalog, .. var more])
            reading = more.Count == 0
                ? reading with { Catalog = catalog }
                : throw new UsageException("Name one SAS catalogue, or give each file its own in a --request.");
        string? ForFile(Option<string[]> option, int index) => (run.Get(option) ?? []) is var values && values.Length > 0 && values.Length != files.Length
            ? throw new UsageException($"Give {option.Name} once for each of the {files.Length} files, with \"\" where there is nothing to say.")
            : values.ElementAtOrDefault(index) is { Length: > 0 } value ? value : null;
        var sets = saved.DataSets.Concat(files.Select((file, index) => new DataSetRequest(file)
        {
            Name = ForFile(_names, index),
            Description = ForFile(_descriptions, index),
            Key = Variables(ForFile(_keys, index)),
            Reading = reading,
        })).ToList();
        foreach (var reference in run.Get(_references) ?? [])
            AddReference(sets, reference);
        return sets;
    }
}
