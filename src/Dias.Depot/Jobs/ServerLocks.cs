namespace Dias.Depot;

public sealed partial class DiasDepot
{
    /// <summary>
    /// The sole right to something of the server's, such as running one job, among all machines that share the depot.
    /// It ends when it is disposed of or its process dies. Null if it was not freed within <paramref name="patience"/>.
    /// </summary>
    /// <param name="name">Becomes part of a file name.</param>
    /// <param name="patience">Zero tries once.</param>
    public IDisposable? TryLock(string name, TimeSpan patience = default) => ObjectLock.Take(Folder, $"server-{name}", patience);
}
