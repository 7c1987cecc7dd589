namespace Dias.Cli;

internal sealed class FilesPart : Part
{
}
