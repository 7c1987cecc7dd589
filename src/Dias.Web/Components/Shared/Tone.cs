namespace Dias.Web.Components.Shared;

/// <summary>What a colour means. Colour never stands alone: there is always a word or an icon too.</summary>
public enum Tone
{
    Neutral,
    Good,
    Info,
    Warning,
    Bad,
}

public enum ButtonLook
{
    Plain,

    /// <summary>The one thing that the user most likely came to do.</summary>
    Primary,
    Danger,

    /// <summary>Without a frame, for rows in a list.</summary>
    Quiet,

    /// <summary>The icon alone. The text becomes its name and its tooltip.</summary>
    Icon,
}

internal static class Looks
{
    /// <summary>The stylesheet's class for a tone or a look.</summary>
    public static string Css(this Enum look) => look.ToString().ToLowerInvariant();

    public static string Icon(this Tone tone) => tone switch
    {
        Tone.Good => "check_circle",
        Tone.Warning => "warning",
        Tone.Bad => "error",
        _ => "info",
    };
}
