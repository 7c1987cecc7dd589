namespace Dias.Asta;

/// <summary>Rows, one at a time.</summary>
internal interface IRowSource : IDisposable
{
    /// <summary>The next row, which holds until the next call; null after the last.</summary>
    TextRow? Next();
}
