namespace Dias.Cli;

internal sealed class NoarkPart : Part
{
}
