using System.Xml;

namespace Dias.Packages.Eark;

/// <summary>One METS file under check, with the tests that many requirements share.</summary>
internal sealed class MetsFile(EarkCheck package, PackageFile file)
{
    public EarkCheck Package => package;

    public PackageFile File => file;

    public PackagePath Folder { get; } = file.Path.Parent;

    /// <summary>Whether this is the package's METS, and not a representation's.</summary>
    public bool IsTop => Folder.IsRoot;

    public EarkVersion Version => package.Version;

    public static DateTimeOffset? ParseTime(string? text)
    {
        try
        {
            return text is not null && text.Contains('T', StringComparison.Ordinal) ? XmlConvert.ToDateTimeOffset(text) : null;
        }
        catch (Exception e) when (e is FormatException or ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    public void Report(FindingLevel level, string code, MetsElement at, string message) => package.Report(level, code, file.Path.Value, at.Line, message);

    public void Must(string code, MetsElement at, string message) => Report(FindingLevel.Error, code, at, message);

    public void Should(string code, MetsElement at, string message) => Report(FindingLevel.Warning, code, at, message);

    public void May(string code, MetsElement at, string message) => Report(FindingLevel.Info, code, at, message);

    /// <summary>The attribute's value; null, with a finding, if it is absent or blank.</summary>
    public string? Require(string code, MetsElement element, string attribute, FindingLevel level = FindingLevel.Error)
    {
        if (element.Has(attribute))
            return element[attribute];
        Report(level, code, element, element[attribute] is null
            ? $"<{element.Name}> has no {attribute}. Add it." : $"The {attribute} of <{element.Name}> is empty. Give it a value.");
        return null;
    }

    public void RequireOneOf(string code, MetsElement element, string attribute, params ReadOnlySpan<string> terms)
    {
        if (element[attribute] is not { } value || !terms.Contains(value))
            Must(code, element,
                $"The {attribute} of <{element.Name}> is {(element[attribute] is { } found ? $"'{found}'" : "absent")}, but must be {string.Join(" or ", terms)}.");
    }

    public void RequireTime(string code, MetsElement element, string attribute)
    {
        if (Require(code, element, attribute) is { } text && ParseTime(text) is null)
            Must(code, element, $"The {attribute} of <{element.Name}> is '{text}', but must be a date and time such as 2024-05-17T12:00:00Z.");
    }

    public void RequireId(string code, MetsElement element)
    {
        if (Require(code, element, "ID")?.Trim() is not { } id)
            return;
        if (!XmlConvert.IsStartNCNameChar(id[0]) || !id.All(XmlConvert.IsNCNameChar))
            Must(code, element, $"'{id}' is no XML id. Start it with a letter, and use no spaces or colons.");
        else if (!package.Ids.Add(id))
            Must(code, element, $"The id '{id}' is used twice. Make it unique.");
    }

    /// <summary>The first of the elements. A second is an error, and having none is reported at the level given.</summary>
    public MetsElement? One(string code, MetsElement parent, IEnumerable<MetsElement> elements, string what, FindingLevel? ifAbsent = FindingLevel.Error)
    {
        var found = elements.Take(2).ToList();
        if (found.Count > 1)
            Must(code, found[1], $"<{parent.Name}> has more than one {what}. Keep one.");
        else if (found.Count == 0 && ifAbsent is { } level)
            Report(level, code, parent, $"<{parent.Name}> has no {what}.");
        return found.FirstOrDefault();
    }

    /// <summary>Each id in the attribute must be that of one of the sections.</summary>
    public void RequireTargets(FindingLevel level, string code, MetsElement element, string attribute, IEnumerable<MetsElement> sections)
    {
        foreach (var id in element.Ids(attribute).Where(id => !sections.Any(section => section["ID"] == id)))
            Report(level, code, element,
                $"The {attribute} of <{element.Name}> has '{id}', which is not the id of {(attribute == "DMDID" ? "a dmdSec" : "a section in amdSec")}.");
    }
}
