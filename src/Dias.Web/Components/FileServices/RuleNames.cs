using Dias.Files;
using static Dias.Web.Localisation.Texts;

namespace Dias.Web.Components.FileServices;

internal static class RuleNames
{
    public static string Title(this RulePurpose purpose) => purpose switch
    {
        RulePurpose.Validation => T["Validation"],
        RulePurpose.TechnicalMetadata => T["Technical metadata"],
        RulePurpose.Preservation => T["Preservation copy"],
        _ => T["Access copy"],
    };
}
