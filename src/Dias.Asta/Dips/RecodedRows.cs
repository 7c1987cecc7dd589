using System.Text;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Rows with their missing codes spelled anew. It disposes of the source.</summary>
internal sealed class RecodedRows(IRowSource source, IReadOnlyList<Recoding> recodings) : IRowSource
{
    private readonly ValueMap<byte[]?>?[] _maps = [.. recodings.Select(MapOf)];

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

    /// <summary>Each old code's new spelling, and null for each new one, which no ordinary value may equal. Null if nothing changes.</summary>
    private static ValueMap<byte[]?>? MapOf(Recoding recoding)
    {
        if (recoding.Changes.Count == 0)
            return null;
        var respelled = recoding.Changes.Select(change => (Numbers.Shortest(change.Key), (byte[]?)Encoding.UTF8.GetBytes(change.Value)));
        var reserved = recoding.Changes.Values.Where(code => !Spelling.IsSpecialCode(code)).Select(code => (code, (byte[]?)null));
        return new ValueMap<byte[]?>(respelled.Concat(reserved));
    }

    private BadPackageException Collision(int column, string value) => new(Finding.Error(
        "dip-missing", "", $"{recodings[column].Variable.Name} holds {value}, which is needed as a missing code. Choose a format that has special codes."));
}
