namespace Dias.Cli;

internal sealed class ExchangePart : Part
{
}
