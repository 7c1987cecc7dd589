using Dias.Noark;
using Dias.Packages;

namespace Dias.Cli;

internal sealed class NoarkPart : Part
{
    // A Noark 5 extraction has an ADDML description too, so it must be asked first.
    public override IEnumerable<IContentType> ContentTypes(SchemaLibrary schemas) => [new Noark5Content(), new AddmlContent(), new SiardContent()];
}
