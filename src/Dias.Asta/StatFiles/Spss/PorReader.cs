namespace Dias.Asta.StatFiles;

/// <summary>Reads SPSS portable files in ASCII and its extensions.</summary>
internal sealed class PorReader : StatReader
{
    /// <summary>It ends the header, after a banner and a table of characters.</summary>
    public const string Signature = "SPSSPORT";

    /// <summary>Later versions of SPSS add this to the numbers of their date formats.</summary>
    private const int DateFormatOffset = 82;

    private readonly PorInput _input;
    private readonly TextDecoder _decoder;
    private readonly List<StatVariable> _variables = [];
    private int _declared = -1;

    public PorReader(StatSource source) : base(source, StatProgram.Spss, "por")
    {
        var bytes = new ByteInput(source);
        (_input, _decoder) = (new PorInput(source, bytes), new TextDecoder(source, null));
        SkipHeader();
        bytes.Place = "in the list of variables";
        while (_input.Next() is not 'F' and var tag)
            ReadRecord(tag);
        if (_variables.Count != _declared)
            throw source.Damaged("its list of variables is incomplete");
        (Variables, Info) = (_variables, Info with { Encoding = _decoder.Name });
        bytes.Place = "before the mark that follows the last row";
    }

    private protected override bool ReadRow()
    {
        _input.SkipBlanks();
        if (_input.Peek() == 'Z')
            return false;
        for (var column = 0; column < _variables.Count; column++)
        {
            if (_variables[column].IsText)
                SetText(column, TextDecoder.Unpadded(_input.Text()), _decoder);
            else
                SetNumber(column, _input.Number());
        }
        return true;
    }

    private void SkipHeader()
    {
        for (var latest = ""; latest != Signature;)
            latest = (latest.Length == Signature.Length ? latest[1..] : latest) + _input.Next();
        // A version letter, then the date and the time.
        _input.Next();
        _input.Text();
        _input.Text();
    }

    private string Text() => _decoder.Padded(_input.Text());

    private StatValue Value(StatVariable variable) => variable.IsText ? StatValue.Of(Text()) : StatValue.Of(_input.Number());

    private void ReadRecord(char tag)
    {
        switch (tag)
        {
            case '1' or '2' or '3':
                _input.Text();
                break;
            case '4':
                _declared = _input.Integer();
                break;
            case '5':
                _input.Integer();
                break;
            case '6':
                Info = Info with { Weight = Text() };
                break;
            case '7':
                ReadVariable();
                break;
            case 'D':
                ReadValueLabels();
                break;
            case 'E':
                Info = Info with { Notes = Several(Text) };
                break;
            default:
                var amended = Amended(_variables.LastOrDefault() ?? throw _input.Senseless(), tag);
                _variables[^1] = amended;
                break;
        }
    }

    private StatVariable Amended(StatVariable variable, char tag) => tag switch
    {
        '8' when variable.MissingValues.Count < 3 => variable with { MissingValues = [.. variable.MissingValues, Value(variable)] },
        '9' => variable with { MissingRange = new(double.NegativeInfinity, _input.Number()) },
        'A' => variable with { MissingRange = new(_input.Number(), double.PositiveInfinity) },
        'B' => variable with { MissingRange = new(_input.Number(), _input.Number()) },
        'C' => variable with { Label = Text() },
        _ => throw _input.Senseless(),
    };

    private void ReadVariable()
    {
        var (width, name, display, _) = (_input.Integer(SavLayout.LongestText), Text(), ReadFormat(), ReadFormat());
        _variables.Add(display.Describe(name, width));
    }

    private SpssFormat ReadFormat() => new(_input.Integer() % DateFormatOffset, _input.Integer(SavLayout.LongestText), _input.Integer(byte.MaxValue));

    private void ReadValueLabels()
    {
        var columns = Several(Text).ConvertAll(name => _variables.FindIndex(variable => variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase)));
        if (columns.Count == 0 || columns.Contains(-1))
            throw Source.Damaged("a set of value labels belongs to a variable that does not exist");
        var labels = Several(() => new ValueLabel(Value(_variables[columns[0]]), Text()));
        foreach (var column in columns.Distinct())
            _variables[column] = _variables[column] with { ValueLabels = _variables[column].ValueLabels is [_, ..] earlier ? [.. earlier, .. labels] : labels };
    }

    private List<T> Several<T>(Func<T> read)
    {
        var items = new List<T>();
        for (var count = _input.Integer(); count > 0; count--)
            items.Add(read());
        return items;
    }
}
