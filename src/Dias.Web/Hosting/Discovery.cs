namespace Dias.Web;

internal static class Discovery
{
    /// <summary>The concrete types in this assembly that are a <typeparamref name="T"/>, by name.</summary>
    public static IEnumerable<Type> TypesOf<T>() =>
        typeof(Discovery).Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T))).OrderBy(type => type.Name, StringComparer.Ordinal);

    public static List<T> OneOfEach<T>() => [.. TypesOf<T>().Select(type => (T)Activator.CreateInstance(type)!)];
}
