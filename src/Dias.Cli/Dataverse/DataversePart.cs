namespace Dias.Cli;

internal sealed class DataversePart : Part
{
}
