using Dias.Packages;

namespace Dias.Noark;

/// <summary>
/// The controls of one record type in one file. Every rule that the description declares is applied. Breaking it is an
/// error if a process asks for the control, and otherwise a warning, since the sender has not promised that it holds.
/// </summary>
internal sealed class RecordControls
{
    private static readonly Words NotAsked = new("The description does not ask for this control.", "Beskrivelsen ber ikke om denne kontrollen.");

    private readonly List<Control> _controls = [];
    private readonly PackageFile _file;
    private readonly RecordDefinition _record;
    private readonly Requests _requests;
    private readonly TestLog _log;

    /// <param name="targets">The values that foreign keys can point to, for the targets that could be read.</param>
    public RecordControls(PackageFile file, RecordDefinition record, Requests requests, IReadOnlyDictionary<KeyTarget, KeyValues> targets, TestLog log)
    {
        (_file, _record, _requests, _log) = (file, record, requests, log);
        foreach (var field in record.Fields)
        {
            AddDeclared(field);
            AddRequested(field);
        }
        foreach (var key in record.Keys)
        {
            if (key.Targets is null)
                AddKey(key);
            else
                AddForeignKey(key, key.Targets, targets);
        }
    }

    /// <summary>Why a test was skipped for a field, a key or a record type.</summary>
    public static Words NotRead(string subject) => new($"{subject} could not be read.", $"{subject} kunne ikke leses.");

    /// <param name="group">The group that the values hold an occurrence of; null for the fields that occur once.</param>
    public void Apply(RepeatingGroup? group, string?[] values, long line)
    {
        foreach (var control in _controls)
        {
            if (control.Group != group || control.Fault(values) is not { } fault)
                continue;
            var place = new Place(_file.Path.Value, line, Subject: control.Subject);
            var message = Words.Same(control.Subject + ":") + fault;
            _log.Add(control.Test, control.IsAsked ? FindingLevel.Error : FindingLevel.Warning, place, control.IsAsked ? message : message + NotAsked);
        }
    }

    private void AddDeclared(Field field)
    {
        if (field.MinLength is { } least)
            AddRule(AddmlTests.MinLength, field, value => value.Length >= least, new($"is shorter than {least} characters.", $"er kortere enn {least} tegn."));
        if (field.MaxLength is { } most)
            AddRule(AddmlTests.MaxLength, field, value => value.Length <= most || value.EnumerateRunes().Count() <= most,
                new($"is longer than {most} characters.", $"er lengre enn {most} tegn."));
        if (field.Type.Kind != DataKind.Text || field.Type.Format is not null || field.Packing is not null)
            AddRule(AddmlTests.DataFormat, field, field.Type.Accepts, new($"does not fit the type {field.Type}.", $"passer ikke til typen {field.Type}."));
        if (field.Codes.Count > 0)
            AddRule(AddmlTests.Codes, field, value => field.Codes.Contains(value.Trim()), new("is not in the code list.", "står ikke i kodelisten."));
        if (field.IsUnique || _requests.Names(AddmlTests.Uniqueness, _record, field))
        {
            var seen = new KeyValues();
            AddRule(AddmlTests.Uniqueness, field, value => seen.Add(field.Type.KeyForm(value)), new("occurs more than once.", "forekommer mer enn én gang."));
        }
        if (field.IsNotNull || _requests.Names(AddmlTests.NotNull, _record, field))
            Add(AddmlTests.NotNull, field.Name, [field], _requests.Has(AddmlTests.NotNull, _record, field),
                values => values[field.Index] is null ? new Words("The value is missing.", "Verdien mangler.") : null);
    }

    // Nothing but a process says that a text field holds one of these.
    private void AddRequested(Field field)
    {
        void AddIfAsked(Test test, Func<string, bool> holds, string english, string norwegian, bool fitsType = false)
        {
            if (_requests.Names(test, _record, field) || (fitsType && _requests.Has(test, _record, field)))
                AddRule(test, field, holds, new(english, norwegian));
        }
        AddIfAsked(AddmlTests.BirthNumbers, NorwegianNumbers.IsBirthNumber, "is not a valid national identity number.", "er ikke et gyldig fødselsnummer.");
        AddIfAsked(AddmlTests.OrganisationNumbers, NorwegianNumbers.IsOrganisationNumber, "is not a valid organisation number.", "er ikke et gyldig organisasjonsnummer.");
        AddIfAsked(AddmlTests.AccountNumbers, NorwegianNumbers.IsAccountNumber, "is not a valid bank account number.", "er ikke et gyldig kontonummer.");
        AddIfAsked(AddmlTests.Dates, value => field.Type.Date(value) is not null, "is not a valid date.", "er ikke en gyldig dato.", field.Type.Kind == DataKind.Date);
        AddIfAsked(AddmlTests.Booleans, field.Type.IsBoolean, "is not a valid boolean.", "er ikke en gyldig boolsk verdi.", field.Type.Kind == DataKind.Boolean);
    }

    private void AddKey(Key key)
    {
        var seen = new KeyValues();
        Add(AddmlTests.Keys, key.Name, key.Fields, _requests.Has(AddmlTests.Keys, _record), values => KeyValues.Of(key.Fields, values) switch
        {
            null when key.IsPrimary => new Words("The primary key lacks a value.", "Primærnøkkelen mangler en verdi."),
            { } value when !seen.Add(value) =>
                new Words($"The key {KeyValues.Show(value)} occurs more than once.", $"Nøkkelen {KeyValues.Show(value)} forekommer mer enn én gang."),
            _ => null,
        });
    }

    private void AddForeignKey(Key key, IReadOnlyList<KeyTarget> wanted, IReadOnlyDictionary<KeyTarget, KeyValues> targets)
    {
        if (wanted.Count == 0 || !wanted.All(targets.ContainsKey))
        {
            _log.NotChecked(AddmlTests.ForeignKeys, new Place(_file.Path.Value, Subject: key.Name),
                $"{key.Name}: Not checked, since the file that it points to is not here or could not be read.",
                $"{key.Name}: Ikke kontrollert, siden filen den peker på, ikke er her eller ikke kunne leses.");
            return;
        }
        var known = wanted.Select(target => targets[target]).ToList();
        var names = string.Join(", ", wanted.Select(target => target.Record.Name));
        Add(AddmlTests.ForeignKeys, key.Name, key.Fields, _requests.Has(AddmlTests.ForeignKeys, _record), values =>
            KeyValues.Of(key.Fields, values) is { } value && !known.Exists(target => target.Contains(value))
                ? new Words($"No record of {names} has the key {KeyValues.Show(value)}.", $"Ingen post i {names} har nøkkelen {KeyValues.Show(value)}.")
                : null);
    }

    /// <summary>A rule for values. A null breaks none of them.</summary>
    private void AddRule(Test test, Field field, Func<string, bool> holds, Words otherwise) =>
        Add(test, field.Name, [field], _requests.Has(test, _record, field),
            values => values[field.Index] is { } value && !holds(value) ? Words.Same(Words.Quote(value)) + otherwise : null);

    private void Add(Test test, string name, IReadOnlyList<Field> fields, bool isAsked, Func<string?[], Words?> fault)
    {
        var subject = $"{_record.Name}.{name}";
        _log.Ran(test);
        if (_record.CanRead(fields))
            _controls.Add(new Control(test, subject, _record.GroupOf(fields), isAsked, fault));
        else if (_record.HasUnclearGroups || fields.Any(field => !field.IsReadable))
            _log.Skip(test, NotRead(subject));
        else
            _log.NotChecked(test, new Place(_file.Path.Value, Subject: subject),
                $"{subject}: Not checked, since its fields lie in more than one repeating group.",
                $"{subject}: Ikke kontrollert, siden feltene ligger i mer enn én repeterende gruppe.");
    }

    private sealed record Control(Test Test, string Subject, RepeatingGroup? Group, bool IsAsked, Func<string?[], Words?> Fault);
}
