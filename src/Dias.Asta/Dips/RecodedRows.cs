using System.Text;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Rows with their missing codes spelled anew. It disposes of the source.</summary>
internal sealed class RecodedRows(IRowSource source, IReadOnlyList<Recoding> recodings) : IRowSource
{
    /// <summary>For each variable with changes: each old code's new spelling, and null for each new one, which no ordinary value may equal.</summary>
    private readonly ValueMap<byte[]?>?[] _maps = [.. recodings.Select(recoding => recoding.Changes.Count == 0 ? null : new ValueMap<byte[]?>(
        recoding.Changes.Select(change => (Numbers.Shortest(change.Key), (byte[]?)Encoding.UTF8.GetBytes(change.Value)))
            .Concat(recoding.Changes.Values.Where(code => !Spelling.IsSpecialCode(code)).Select(code => (code, (byte[]?)null)))))];

    private readonly TextRow _row = new();

    public TextRow? Next()
    {
        if (source.Next() is not { } row)
            return null;
        _row.Clear();
        for (var i = 0; i < _maps.Length; i++)
        {
            if (_maps[i] is { } map && map.TryGet(Spelling.WithoutTrailingZeros(row[i]), out var code))
                _row.Add(code ?? throw Collision(i, row.Text(i)));
            else
                _row.Add(row[i]);
        }
        return _row;
    }

    public void Dispose() => source.Dispose();

    private BadPackageException Collision(int column, string value) => new(Finding.Error(
        "dip-missing", "", $"{recodings[column].Variable.Name} holds {value}, which is needed as a missing code. Choose a format that has special codes."));
}
