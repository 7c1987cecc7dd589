using Dias.Packages;
using Dias.Packages.BagIt;
using Dias.Packages.Eark;

namespace Dias.Cli;

/// <summary>The formats that packages are exchanged in with other archives.</summary>
internal sealed class ExchangePart : Part
{
    public override IEnumerable<IPackageFormat> Formats => [new BagItFormat(), new EarkFormat()];
}
