namespace Dias.Noark;

/// <summary>The analyses that a description asks for on one field.</summary>
internal sealed class FieldAnalysis
{
    private readonly Field _field;
    private readonly List<Test> _asked;
    private readonly Tally? _frequencies;
    private readonly RepeatingGroup? _group;
    private readonly bool _isReadable, _wantsRange;
    private long _nulls;
    private string? _shortest, _longest;
    private (double? Rank, string Value)? _lowest, _highest;

    public FieldAnalysis(RecordDefinition record, Field field, Requests requests)
    {
        Test[] ofField = [AddmlTests.NullCount, AddmlTests.ExtremeValues, AddmlTests.ValueRange, AddmlTests.Frequencies];
        (_field, _group, _isReadable) = (field, record.GroupOf([field]), record.CanRead([field]));
        _asked = [.. ofField.Concat(field.Codes.Count > 0 ? [AddmlTests.CodeFrequencies] : []).Where(test => requests.Has(test, record, field))];
        _wantsRange = _asked.Contains(AddmlTests.ValueRange);
        _frequencies = _asked.Contains(AddmlTests.Frequencies) || _asked.Contains(AddmlTests.CodeFrequencies) ? new Tally() : null;
        foreach (var code in field.Codes)
            _frequencies?.Add(code, times: 0);
    }

    public bool IsAsked => _asked.Count > 0;

    public void See(RepeatingGroup? group, string?[] values)
    {
        if (group != _group)
            return;
        var value = values[_field.Index];
        _frequencies?.Add(value ?? "");
        if (value is null)
        {
            _nulls++;
            return;
        }
        _shortest = _shortest?.Length <= value.Length ? _shortest : value;
        _longest = _longest?.Length >= value.Length ? _longest : value;
        if (_wantsRange)
            Widen((_field.Type.Rank(value), value));
    }

    /// <param name="owner">The file and record type.</param>
    public void Report(string owner, TestLog log)
    {
        var name = $"{owner}.{_field.Name}";
        foreach (var test in _asked)
        {
            if (!_isReadable)
                log.Skip(test, RecordControls.NotRead(name));
            else if (test == AddmlTests.NullCount)
                log.Note(test, $"{name}: {_nulls}.");
            else if (test == AddmlTests.Frequencies || test == AddmlTests.CodeFrequencies)
                log.Chart(test, _frequencies!, Words.Same(name));
            else if (test == AddmlTests.ExtremeValues && _shortest is not null && _longest is not null)
                log.Note(test,
                    $"{name}: shortest {Words.Quote(_shortest)} ({_shortest.Length}), longest {Words.Quote(_longest)} ({_longest.Length}).",
                    $"{name}: korteste {Words.Quote(_shortest)} ({_shortest.Length}), lengste {Words.Quote(_longest)} ({_longest.Length}).");
            else if (test == AddmlTests.ValueRange && _lowest is var (_, low) && _highest is var (_, high))
                log.Note(test,
                    $"{name}: lowest {Words.Quote(low)}, highest {Words.Quote(high)}.",
                    $"{name}: laveste {Words.Quote(low)}, høyeste {Words.Quote(high)}.");
            else
                log.Note(test, $"{name}: no values.", $"{name}: ingen verdier.");
        }
    }

    private void Widen((double? Rank, string Value) seen)
    {
        if (seen.Rank is null && _field.Type.Kind is DataKind.Integer or DataKind.Decimal or DataKind.Date)
            return;
        int CompareWith((double? Rank, string Value) other) =>
             Nullable.Compare(seen.Rank, other.Rank) is not 0 and var order ? order : string.CompareOrdinal(seen.Value, other.Value);
        if (_lowest is not { } lowest || CompareWith(lowest) < 0)
            _lowest = seen;
        if (_highest is not { } highest || CompareWith(highest) > 0)
            _highest = seen;
    }
}
