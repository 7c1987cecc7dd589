using System.Globalization;
using System.Xml;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>The pass over <c>loependeJournal.xml</c> or <c>offentligJournal.xml</c>.</summary>
internal sealed class JournalWalk(PackageFile file, string part, TestLog log) : ElementWalk(file, log, N5.Validity, part)
{
    private string? _id;

    public string Part { get; } = part;

    public long Entries { get; private set; }

    /// <summary>The number of entries that the journal's own head gives.</summary>
    public (long Value, Place Place)? StatedEntries { get; private set; }

    public DateSpan Dates { get; private set; }

    public References References { get; } = new(file.Path.Value);

    protected override string? CurrentId => _id;

    protected override void Open(string name, int depth, XmlReader reader)
    {
        if (depth == 1 && name == "journalregistrering")
            (Entries, _id) = (Entries + 1, null);
    }

    protected override void Close(string name, int depth, string? text)
    {
        if (text is "")
            Log.Warning(N5.EmptyElements, Here(), $"<{name}> is empty in the journal.", $"<{name}> er tomt i journalen.");
        else if (text is not null && name == "systemID")
            References.Add(_id = text, Line);
        else if (text is not null && name == "journaldato")
            Dates = Dates.With(DateSpan.Parse(text));
        else if (name == "antallJournalposter" && long.TryParse(text, CultureInfo.InvariantCulture, out var stated))
            StatedEntries = (stated, Here());
    }
}

/// <summary>The pass over <c>endringslogg.xml</c>. Empty elements are normal there: a value that is set for the first time had none before.</summary>
internal sealed class ChangeLogWalk(PackageFile file, TestLog log) : ElementWalk(file, log, N5.Validity, Extraction.ChangeLog)
{
    private string? _id;

    public long Entries { get; private set; }

    public References References { get; } = new(file.Path.Value);

    protected override string? CurrentId => _id;

    protected override void Open(string name, int depth, XmlReader reader)
    {
        if (depth == 1 && name == "endring")
            (Entries, _id) = (Entries + 1, null);
    }

    protected override void Close(string name, int depth, string? text)
    {
        if (text is not null && name == "referanseArkivenhet")
            References.Add(_id = text, Line);
    }
}
