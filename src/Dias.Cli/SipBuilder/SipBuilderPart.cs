namespace Dias.Cli;

internal sealed class SipBuilderPart : Part
{
}
