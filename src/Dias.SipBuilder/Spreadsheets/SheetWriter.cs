using System.Text;
using CsvHelper;
using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>Writes CSV in which no cell can run as a formula.</summary>
internal sealed class SheetWriter(Stream stream, bool byteOrderMark) : IDisposable
{
    private readonly CsvWriter _csv = CsvWriter.Create(new StreamWriter(stream, new UTF8Encoding(byteOrderMark), leaveOpen: true));

    /// <summary>A cell as it was before <see cref="Row"/> guarded it.</summary>
    public static string Unguarded(string cell) => cell is ['\'', .. var rest] && LooksLikeFormula(rest) ? rest : cell;

    public void Row(params IEnumerable<string?> cells)
    {
        foreach (var cell in cells.Select(cell => SafeText.Paragraphs(cell ?? "")))
            _csv.WriteField(LooksLikeFormula(cell) ? "'" + cell : cell);
        _csv.EndRecord();
    }

    public void Dispose() => _csv.Dispose();

    /// <summary>Also behind apostrophes of the text's own, so that <see cref="Unguarded"/> never takes one of those away.</summary>
    private static bool LooksLikeFormula(string cell) => cell.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@', ..];
}
