using System.Runtime.CompilerServices;
using System.Text;
using Dias.Packages;
using static Dias.Asta.DataChecks;

namespace Dias.Asta;

/// <summary>The third stage, for one data file (9.G).</summary>
internal sealed class DataFileTest(PackageFile file, StudyTable table, FaultLog log, CancellationToken cancellation)
{
    private readonly KeyTest _keys = new(table, log);
    private readonly ColumnTest[] _columns = [.. table.Variables.Select(variable => new ColumnTest(
        variable, table.Key.Contains(variable.Name) || table.References.Any(reference => reference.Own.Contains(variable.Name)), log))];

    /// <returns>The number of rows that were read.</returns>
    public long Run()
    {
        using var lines = new DataLines(file);
        try
        {
            if (TestHeader(lines))
                TestRows(lines);
        }
        catch (BadPackageException e)
        {
            log.Add(e.Finding, Effect.Rows);
        }
        return Math.Max(lines.Number - 1, 0);
    }

    private bool TestHeader(DataLines lines)
    {
        if (!lines.Next())
            log.Report(HeaderUnknown, "The file is empty.");
        else if (Characters.EncodingFault(lines.Line) is { } fault)
            log.Report(OrderChecks.NotUtf8, fault, 1);
        else if (lines.FieldCount == 1 && _columns.Length > 1)
            log.Report(SingleField, $"The first line has no semicolon: {Characters.Show(lines.Line)}.", 1);
        else if (lines.FieldCount != _columns.Length)
            log.Report(HeaderCount, $"The first line has {lines.FieldCount} names, and the metadata file {_columns.Length}.", 1);
        else
            TestNames(Encoding.UTF8.GetString(lines.Line).Split(';', StringSplitOptions.TrimEntries));
        return log.Errors == 0;
    }

    private void TestNames(string[] written)
    {
        var places = table.Variables.Index().ToDictionary(pair => pair.Item.Name, pair => pair.Index);
        if (!written.Any(name => places.ContainsKey(SqlNames.Unquote(name))))
        {
            log.Report(HeaderUnknown.Case(0), "The first line names none of the variables.", 1);
            return;
        }
        foreach (var (index, name) in written.Index())
        {
            if (!places.TryGetValue(SqlNames.Unquote(name), out var place) || SqlNames.FaultOf(name) is not null)
                log.Report(HeaderUnknown.Case(1), $"The name {Characters.Show(name)} is not declared.", 1);
            else if (place != index)
                log.Report(HeaderOrder, $"{name} is number {index + 1} here, and number {place + 1} in the metadata file.", 1);
        }
        if (written.Length == 1)
            log.AstaRefuses(SingleField, "The table has only one variable.", 1);
    }

    private void TestRows(DataLines lines)
    {
        while (lines.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            if (log.IsFull)
            {
                log.EndEarly();
                return;
            }
            if (TestLine(lines))
                TestValues(lines);
        }
        if (lines.Number == 1)
            log.Report(OrderChecks.NoRows, "The file has a header, and no row.");
        if (Array.Find(_columns, column => column.HasSpecialCode) is { } special && Array.Find(_columns, column => column.HasUserCode) is { } user)
            log.Report(OrderChecks.MixedMissing, $"{special.Name} holds a special code, and {user.Name} a user code.");
        _keys.FindRepeats(file, cancellation);
    }

    private bool TestLine(DataLines lines)
    {
        var errors = log.Errors;
        if (Characters.EncodingFault(lines.Line) is { } fault)
            log.Report(OrderChecks.NotUtf8, fault, lines.Number);
        else if (Characters.FirstForbidden(lines.Line) is { } rune)
            log.Report(OrderChecks.ForbiddenCharacter, $"The row holds the character U+{rune.Value:X4}.", lines.Number);
        else if (lines.FieldCount != _columns.Length)
            log.Report(lines.FieldCount == _columns.Length - 1 ? OrderChecks.OneFieldShort : FieldCount,
                lines.Line.IsEmpty ? "The line is empty." : $"The row has {lines.FieldCount} fields, not {_columns.Length}.", lines.Number);
        return log.Errors == errors;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TestValues(DataLines lines)
    {
        for (var i = 0; i < _columns.Length; i++)
            _columns[i].Test(lines.Value(i), lines.QuotingOf(i), lines.Number);
        _keys.Add(lines);
    }
}
