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

internal static class Discovery
{
    /// <summary>The concrete types in this assembly that are a <typeparamref name="T"/>, by name.</summary>
    public static IEnumerable<Type> TypesOf<T>() =>
        typeof(Discovery).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T))).OrderBy(type => type.Name, StringComparer.Ordinal);

    public static List<T> OneOfEach<T>() => [.. TypesOf<T>().Select(type => (T)Activator.CreateInstance(type)!)];
}
