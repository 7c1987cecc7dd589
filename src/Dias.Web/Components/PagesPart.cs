using System.Globalization;
using System.Security.Claims;
using Dias.Web.Components.Shared;
using Dias.Web.Localisation;

namespace Dias.Web.Components;

/// <summary>What the pages need from their host. A host without a depot can use it too.</summary>
internal sealed class PagesPart : IWebPart
{
    public void AddServices(IServiceCollection services) => services.AddScoped<Feedback>().AddScoped<OpenViews>();

    /// <summary>An open page keeps the language of the request that connected it.</summary>
    public void Use(WebApplication app) => app.Use(async (http, next) =>
    {
        CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(LanguageOf(http).Code);
        await next(http);
    });

    /// <summary>The user's choice, or else the first of the browser's languages that Dias speaks.</summary>
    private static Language LanguageOf(HttpContext http) => http.Request.GetTypedHeaders().AcceptLanguage
        .OrderByDescending(wish => wish.Quality ?? 1).Select(wish => wish.Value.Value).Prepend(http.User.FindFirstValue(UserClaims.Language))
        .Select(Language.Named).FirstOrDefault(language => language is not null) ?? Language.English;
}
