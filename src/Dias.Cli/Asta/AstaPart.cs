using Dias.Asta;
using Dias.Packages;

namespace Dias.Cli;

internal sealed class AstaPart : Part
{
    public override IEnumerable<IContentType> ContentTypes(SchemaLibrary schemas) => [new Schedule9Content()];

    public override void AddCommands(CommandSet commands)
    {
        var asta = commands.Group("asta", "Statistical data under Danish Schedule 9: from SPSS, Stata and SAS to the archive and back.");
        InspectCommand.Add(asta);
        new SipCommands().Add(asta);
        AipCommands.Add(asta);
        new ToDipCommand().Add(asta);
        CompareCommand.Add(asta);
    }
}
