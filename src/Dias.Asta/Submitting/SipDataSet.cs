using System.Text;
using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>One statistics file on its way to being a table of a SIP.</summary>
internal sealed class SipDataSet
{
    private const int WidestDeclared = 32767;

    private readonly FindingList _findings;
    private readonly StatStudy _study;
    private readonly string[] _names;

    /// <exception cref="BadPackageException">The file cannot be read, or the request names a variable that it does not have.</exception>
    public SipDataSet(DataSetRequest request, string name, FindingList findings, CancellationToken cancellation)
    {
        (Request, Name, _findings) = (request, name, findings);
        _study = StatStudy.Read(request.File, request.Reading, cancellation);
        findings.AddRange(_study.Findings);
        Source = _study.Data;
        _names = Source.Table.Variables.Count > 0
            ? SipNames.For(Source.Table.Variables.Select(variable => variable.Name))
            : throw SipRequest.Invalid($"{request.File} has no variables.");
        var described = request.VariableDescriptions.ToLookup(pair => IndexOf(pair.Key), pair => pair.Value);
        Key = [.. request.Key.Select(key => _names[IndexOf(key)]).Distinct()];
        Source = Source.WithVariables((variable, i) => variable with { Description = described[i].FirstOrDefault(variable.Description) });
    }

    public DataSetRequest Request { get; }

    public string Name { get; }

    /// <summary>The file's variables and rows, with the descriptions that the producer gave.</summary>
    public StudyData Source { get; }

    public IReadOnlyList<string> Key { get; }

    /// <summary>As the metadata file has them, once the rows are written.</summary>
    public StudyVariable[] Variables { get; private set; } = [];

    public long Rows { get; private set; }

    /// <summary>What only the producer can say, and has not.</summary>
    public List<string> StillNeeded { get; } = [];

    public NotationFamily Family => _study.Info.Program switch
    {
        StatProgram.Spss => NotationFamily.Spss,
        StatProgram.Stata => NotationFamily.Stata,
        StatProgram.Sas => NotationFamily.Sas,
        _ => NotationFamily.Xml,
    };

    /// <summary>The place of a variable, by its name in the file or in the SIP.</summary>
    public int IndexOf(string name) => Source.Table.IndexOf(name) is >= 0 and var index ? index
        : Array.FindIndex(_names, given => given.Equals(SqlNames.Unquote(name), StringComparison.OrdinalIgnoreCase)) is >= 0 and var renamed ? renamed
        : throw SipRequest.Invalid($"{Request.File} has no variable '{name}'. It has {string.Join(", ", _names.Take(30))}{(_names.Length > 30 ? ", …" : ".")}");

    public void WriteRows(Stream stream, RowPasses passes)
    {
        var original = Source.Table.Variables;
        var profiles = ColumnProfile.For(Source.Table);
        var inRange = original.Select(_ => new HashSet<string>()).ToArray();
        var writer = new DataFileWriter(stream, _names.Select(SqlNames.ForSip));
        foreach (var row in passes.Over(Source, "Writing"))
        {
            for (var i = 0; i < profiles.Length; i++)
            {
                var value = original[i].Type != DataType.Text || Characters.IsClean(row[i]) ? row[i] : Encoding.UTF8.GetBytes(Characters.Clean(row.Text(i)));
                profiles[i].Add(value);
                writer.Text(value);
                if (original[i].MissingRange is { } range && inRange[i].Count <= CodeFitter.MostInRange && range.Contains(Numbers.ToDouble(row.Text(i))))
                    inRange[i].Add(row.Text(i));
            }
            writer.EndRow(row);
            Rows++;
        }
        writer.Flush();
        var codes = new CodeFitter(Request.File, _findings);
        Variables = [.. original.Select((variable, i) =>
            Describe(codes.Fit(variable, inRange[i]), _names[i]) with { Notation = profiles[i].Fit(variable.Notation, Family, WidestDeclared) })];
    }

    public StudyTable ToTable(IReadOnlyList<StudyReference> references)
    {
        var description = Cleaned(Request.Description ?? Source.Table.Description, Name);
        if (description.Length == 0 || MetadataSections.Tags.Contains(description))
        {
            StillNeeded.Add($"Describe the data set {Name}. Its description only names its file.");
            description = Characters.Clean($"Data from {Path.GetFileName(Request.File)}");
        }
        if (Variables.Where((_, i) => MetadataReader.SaysNothing(Characters.Clean(Source.Table.Variables[i].Description).Trim())).ToList() is [_, ..] bare)
            StillNeeded.Add(
                $"Describe these variables of {Name}, whose names stand in for their descriptions: {string.Join(", ", bare.Select(variable => variable.Name))}.");
        if (_study.Info.Weight is { } weight)
            _findings.Add(
                Finding.Warning("sip-left-out", Request.File, $"The cases are weighted by {weight}, which a SIP cannot say. Mention it in a context document."));
        _findings.AddRange(_study.Info.Notes.Select(note =>
            Finding.Warning("sip-left-out", Request.File, $"A SIP has no place for this note. Put it in a context document: {note}")));
        return new StudyTable(Name, Variables) { System = Source.Table.System, Description = description, Key = Key, References = references };
    }

    private StudyVariable Describe(StudyVariable variable, string name)
    {
        if (name != variable.Name)
            _findings.Add(Finding.Warning("sip-name", Request.File, $"{variable.Name}: Schedule 9 does not take the name, so the variable is called {name}."));
        var description = Cleaned(variable.Description, variable.Name);
        return variable with { Name = name, Description = MetadataReader.SaysNothing(description) ? name : description };
    }

    private string Cleaned(string label, string owner)
    {
        var clean = Characters.Clean(label).Trim();
        if (clean != label && clean.Length > 0)
            _findings.Add(Finding.Warning("sip-label", Request.File, $"{owner}: The label is written as '{clean}'."));
        return clean;
    }
}
