namespace Dias.Packages;

/// <summary>How this program names itself in packages and logs.</summary>
public static class Product
{
    public const string Name = "Dias";

    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
