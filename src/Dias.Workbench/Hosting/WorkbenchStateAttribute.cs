namespace Dias.Workbench;

/// <summary>
/// Makes a class a service of which the workbench has one, so that work in it outlives a page that is reloaded or closed.
/// Its constructor may ask for <see cref="WorkbenchOptions"/> and <see cref="SchemaLibrary"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class WorkbenchStateAttribute : Attribute;
