namespace Dias.Web;

/// <param name="Id">Names it in later calls.</param>
/// <param name="Name">The file's name, or its relative path if it is part of a folder.</param>
/// <param name="Size">What it will have when it is whole.</param>
/// <param name="Owner">The only one who can see or use it.</param>
public sealed record Upload(Guid Id, string Name, long Size, string Owner)
{
    /// <summary>How many bytes the server has.</summary>
    public long Received { get; init; }

    public bool IsComplete => Received == Size;
}
