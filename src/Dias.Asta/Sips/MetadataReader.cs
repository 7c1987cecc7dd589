using System.Text.RegularExpressions;
using Dias.Packages;
using static Dias.Asta.MetadataChecks;

namespace Dias.Asta;

/// <summary>Reads and tests a metadata file (9.I). The last three sections are read only while no fault has spoiled the table.</summary>
internal sealed partial class MetadataReader
{
    private readonly OrderedDictionary<string, StudyVariable> _variables = [];
    private readonly HashSet<string> _declared = [];
    private readonly Dictionary<string, (string List, int Line)> _listOf = [];
    private readonly MetadataSections _sections;
    private readonly FaultLog _log;

    private MetadataReader(MetadataSections sections, FaultLog log) => (_sections, _log) = (sections, log);

    private bool IsSpoiled => _log.Worst >= Effect.Table;

    /// <summary>What could be read, with codes as they are written; null if not even the tags could. The log says whether it can be used.</summary>
    public static StudyTable? Read(PackageFile file, FaultLog log) =>
        MetadataSections.Read(file, log) is { } sections ? new MetadataReader(sections, log).Read(file.Path.Parent.Name) : null;

    /// <summary>Reports an illegal name, and one that only ASTA refuses.</summary>
    public static bool TestName(string written, Check check, int line, FaultLog log)
    {
        if (SqlNames.FaultOf(written) is { } fault)
        {
            var reason = fault switch
            {
                NameFault.StartsWithDigit => "starts with a digit",
                NameFault.IllegalCharacter => "holds an illegal character",
                NameFault.TooLong => $"is longer than {SqlNames.Longest} characters",
                _ => "is a reserved word",
            };
            log.Report(check.Case((int)fault), $"The name {Characters.Show(written)} {reason}.", line);
            return false;
        }
        if (!SqlNames.AstaAccepts(SqlNames.Unquote(written)))
            log.AstaRefuses(check.Case((int)NameFault.IllegalCharacter), $"The name '{written}' starts with _, or has a letter that ASTA does not know.", line);
        return true;
    }

    [GeneratedRegex(@"\A(?<file>[^\s']+)\s*'(?<foreign>[^']*)'\s*'(?<own>[^']*)'(?<more>.*)\z")]
    private static partial Regex ReferenceLine();

    private StudyTable Read(string folderName)
    {
        var (system, name, description) = (OneLine(Section.System), OneLine(Section.Name), OneLine(Section.Description));
        if (_sections[Section.Name] is [var nameLine])
            TestName(name, FileName, nameLine.Number, _log);
        ReadVariables();
        var key = ReadKey();
        var references = _sections[Section.References].Select(ReadReference).OfType<StudyReference>().ToList();
        if (!IsSpoiled)
            ReadDescriptions();
        var codes = new CodeSections(_variables, _log);
        if (!IsSpoiled)
            codes.ReadLists(_sections[Section.CodeLists], _listOf);
        if (!IsSpoiled)
            codes.ReadUserCodes(_sections[Section.UserCodes]);
        return new StudyTable(name.Length == 0 ? folderName : SqlNames.Unquote(name), [.. _variables.Values])
        {
            System = system,
            Description = description,
            Key = key,
            References = references,
        };
    }

    private string OneLine(Section section)
    {
        var lines = _sections[section];
        if (lines.Count == 0)
            _log.Report(SectionEmpty, $"{MetadataSections.TagOf(section)} has no content.");
        if (lines.Count > 1)
            _log.Report(SectionTooLong, $"{MetadataSections.TagOf(section)} takes {lines.Count} lines.", lines[1].Number);
        return string.Join(' ', lines.Select(line => line.Text));
    }

    private void ReadVariables()
    {
        if (_sections[Section.Variables].Count == 0)
            _log.Report(SectionEmpty with { Effect = Effect.Table }, "VARIABEL has no content.");
        foreach (var line in _sections[Section.Variables])
        {
            var words = line.Words;
            var name = SqlNames.Unquote(words[0]);
            var isNew = _declared.Add(name);
            if (words.Length is < 2 or > 3)
                _log.Report(VariableShape.Case(words.Length < 2 ? 0 : 1), $"{Characters.Show(line.Text)} has {words.Length} words.", line.Number);
            else if (!isNew)
                _log.Report(VariableRepeated, $"The variable {name} is declared twice.", line.Number);
            else if (MetadataSections.Tags.Contains(words[0], StringComparer.OrdinalIgnoreCase))
                _log.Report(VariableIsTag, $"The variable {name} is named like a tag.", line.Number);
            else
                ReadVariable(words, line.Number);
        }
    }

    private void ReadVariable(string[] words, int line)
    {
        TestName(words[0], VariableName, line, _log);
        var (name, notation) = (SqlNames.Unquote(words[0]), Notation.Parse(words[1]));
        if (notation is { Type: DataType.Text, Width: > Notation.WidestText })
        {
            _log.Report(TextTooWide, $"The width of {name} is above {Notation.WidestText}.", line);
            notation = null;
        }
        if (notation is null)
        {
            _log.Report(UnknownNotation, $"The notation {Characters.Show(words[1])} of {name} is not allowed.", line);
            return;
        }
        _variables[name] = new StudyVariable(name, notation);
        if (words is [_, _, var list])
            ReadListReference(_variables[name], list, line);
    }

    private void ReadListReference(StudyVariable variable, string written, int line)
    {
        if (!written.EndsWith('.'))
        {
            _log.Report(ListReferenceShape, $"{variable.Name} refers to its code list as {Characters.Show(written)}.", line);
            return;
        }
        var hasDollar = written.StartsWith('$');
        if (variable.Type.IsTemporal())
            _log.Report(OrderChecks.ListOnTime, $"{variable.Name} is a {variable.Type.ToText()}, and has a code list.", line);
        else if (hasDollar != (variable.Type == DataType.Text))
            _log.Report(OrderChecks.ListDollar, $"The {variable.Type.ToText()} variable {variable.Name} refers to {Characters.Show(written)}.", line);
        _listOf[variable.Name] = (SqlNames.Unquote(written[(hasDollar ? 1 : 0)..^1]), line);
    }

    private List<string> ReadKey()
    {
        var lines = _sections[Section.Key];
        if (lines.Count > 1)
            _log.Report(SectionTooLong with { Effect = Effect.Error }, $"NØGLEVARIABEL takes {lines.Count} lines.", lines[1].Number);
        foreach (var line in lines)
        {
            foreach (var word in line.Words.Where(word => TestName(word, KeyName, line.Number, _log) && !_declared.Contains(SqlNames.Unquote(word))))
                _log.Report(KeyUnknown, $"The key variable {word} is not declared.", line.Number);
        }
        return [.. lines.SelectMany(line => line.Words).Select(SqlNames.Unquote).Distinct()];
    }

    private StudyReference? ReadReference(MetadataLine line)
    {
        var match = ReferenceLine().Match(line.Text);
        string[] Words(string group) => (line with { Text = match.Groups[group].Value }).Words;
        var (file, foreign, own) = (match.Groups["file"].Value, Words("foreign"), Words("own"));
        if (foreign.Length == 0 || own.Length == 0 || Words("more").Length > 0)
        {
            _log.Report(ReferenceShape.Case(Words("more").Length > 0 ? 1 : 0), $"{Characters.Show(line.Text)} is not a name and two quoted lists.", line.Number);
            return null;
        }
        var faults = foreign.Prepend(file).Count(name => !TestName(name, ReferenceName, line.Number, _log));
        foreach (var name in own.Where(name => !_declared.Contains(SqlNames.Unquote(name))))
        {
            _log.Report(ReferenceOwnUnknown, $"The reference's variable {Characters.Show(name)} is not declared.", line.Number);
            faults++;
        }
        return faults > 0 ? null : new StudyReference(SqlNames.Unquote(file), [.. foreign.Select(SqlNames.Unquote)], [.. own.Select(SqlNames.Unquote)]);
    }

    private void ReadDescriptions()
    {
        var undescribed = _variables.Keys.ToHashSet();
        foreach (var line in _sections[Section.Descriptions])
        {
            var (written, text) = line.SplitName();
            var name = SqlNames.Unquote(written);
            if (!undescribed.Remove(name))
                _log.Report(DescriptionUnknown, $"{Characters.Show(written)} is not declared, or is described twice.", line.Number);
            else if (text.Length == 0)
                _log.Report(DescriptionAbsent.Case(1), $"The line holds only the name {name}.", line.Number);
            else if (text is not ['\'', .., '\''])
                _log.Report(DescriptionShape, $"The description of {name} is {Characters.Show(text)}.", line.Number);
            else
                Describe(name, text[1..^1].Trim(), line.Number);
        }
        foreach (var name in _variables.Keys.Where(undescribed.Contains))
            _log.Report(DescriptionAbsent.Case(0), $"{name} has no line under VARIABELBESKRIVELSE.");
    }

    private void Describe(string name, string description, int line)
    {
        if (SaysNothing(description))
            _log.Report(DescriptionBlank, $"The description of {name} is '{description}'.", line);
        _variables[name] = _variables[name] with { Description = description };
    }

    /// <summary>What statistics programs write where there is no label.</summary>
    public static bool SaysNothing(string description) => description is "" or "<none>" or "n.a.";
}
