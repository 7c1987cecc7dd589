namespace Dias.Web;

/// <summary>The account pages. They are plain forms, outside interactive routing, and are reached by ordinary links.</summary>
internal static class AccountPaths
{
    /// <summary>Takes the form fields <c>name</c> and <c>password</c>, whose inputs have the same ids.</summary>
    public const string SignIn = "/account/sign-in";

    /// <summary>Asks, and then ends the user's sessions.</summary>
    public const string SignOut = "/account/sign-out";

    /// <summary>Where users change their password and turn TOTP on or off.</summary>
    public const string Security = "/account/security";

    public const string SecondFactor = "/account/code", FirstAdministrator = "/account/first-administrator", Outside = "/account/outside", Error = "/error";

    public static string Returning(string page, string? returnUrl) => page + QueryString.Create("returnUrl", Local(returnUrl));

    /// <summary>The address if it is a path on this server, and otherwise the start page.</summary>
    public static string Local(string? address) =>
        address is ['/', not ('/' or '\\'), ..] && !address.Any(letter => char.IsControl(letter) || !char.IsAscii(letter)) ? address : "/";
}
