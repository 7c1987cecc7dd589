using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace Dias.Testing;

/// <summary>Things outside the repository that a test needs. Without them it skips, except in CI, where it fails.</summary>
public static class Needs
{
    /// <summary>The root of the checkout.</summary>
    public static string Repository { get; } = FindRepository();

    /// <summary>A file or folder in the <c>shared</c> folder beside the checkout. It is read-only.</summary>
    public static string Shared(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Repository, "..", "shared", relativePath));
        if (!Path.Exists(path))
            Missing($"../shared/{relativePath} is absent.");
        return path;
    }

    /// <summary>The full path of a program on PATH or in one of <paramref name="otherFolders"/>.</summary>
    public static string Program(string name, params string[] otherFolders)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var path = folders.Concat(otherFolders).Append("/usr/sbin").Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        if (path is null)
            Missing($"The program {name} is not installed.");
        return path;
    }

    public static void Linux()
    {
        if (!OperatingSystem.IsLinux())
            Missing("This test needs Linux.");
    }

    [DoesNotReturn]
    public static void Missing(string reason)
    {
        if (Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail($"{reason} Nothing may skip in CI.");
        Assert.Skip(reason);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Dias.sln")))
            folder = folder.Parent;
        return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside the checkout.");
    }
}
