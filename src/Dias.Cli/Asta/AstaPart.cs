namespace Dias.Cli;

internal sealed class AstaPart : Part
{
}
