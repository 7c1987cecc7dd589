namespace Dias.Web;

/// <summary>
/// Adds services or middleware to the depot's server. Every class in this assembly that implements it is found and made
/// with its parameterless constructor. See also <see cref="IApiRoutes"/>, <see cref="JobOrder"/> and <see cref="IRecurringTask"/>.
/// </summary>
internal interface IWebPart
{
    void AddServices(IServiceCollection services)
    {
    }

    /// <summary>Middleware added here runs once the user is known, and before authorization. Endpoints may be mapped too.</summary>
    void Use(WebApplication app)
    {
    }
}
