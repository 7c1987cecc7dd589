using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;
using System.Resources;

namespace Dias.Web.Localisation;

/// <summary>
/// The pages' texts, numbers and dates in one language. The English text is the key. Each area keeps its translations in
/// <c>Resources/AREA.nb.resx</c> and <c>AREA.da.resx</c>, and all those files are read as one. Keys must be literals,
/// since a test finds them in the source.
/// </summary>
internal sealed class Texts
{
    private static readonly ConcurrentDictionary<Language, Texts> Loaded = [];
    private static readonly string[] Units = ["B", "kB", "MB", "GB", "TB", "PB"];

    private readonly Dictionary<string, string> _translations = [];

    private Texts(Language language)
    {
        Language = language;
        Culture = CultureInfo.GetCultureInfo(language.Formats);
        if (language == Language.English)
            return;
        var satellite = typeof(Texts).Assembly.GetSatelliteAssembly(CultureInfo.GetCultureInfo(language.Code));
        foreach (var name in satellite.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            using var reader = new ResourceReader(satellite.GetManifestResourceStream(name)!);
            foreach (DictionaryEntry entry in reader)
                _translations.TryAdd((string)entry.Key, (string)entry.Value!);
        }
    }

    /// <summary>In the language of the user who is being answered. Only the UI culture counts: the depot's own text stays invariant.</summary>
    public static Texts T => In(Language.Named(CultureInfo.CurrentUICulture.Name) ?? Language.English);

    public Language Language { get; }

    public CultureInfo Culture { get; }

    public string this[string english] => _translations.GetValueOrDefault(english, english);

    public string this[string english, params object?[] values] => string.Format(Culture, this[english], values);

    public static Texts In(Language language) => Loaded.GetOrAdd(language, _ => new Texts(language));

    public bool Translates(string english) => _translations.ContainsKey(english);

    /// <summary>Picks the singular or the plural, and puts the number in place of <c>{0}</c>.</summary>
    public string Count(long count, string one, string many) => this[count == 1 ? one : many, Number(count)];

    public string Number(long number) => number.ToString("N0", Culture);

    /// <summary>In powers of 1000.</summary>
    public string Size(long bytes)
    {
        var (value, unit) = ((double)bytes, 0);
        for (; value >= 999.5 && unit < Units.Length - 1; unit++)
            value /= 1000;
        return $"{value.ToString(unit > 0 && value < 100 ? "0.#" : "0", Culture)} {Units[unit]}";
    }

    /// <summary>In the server's time zone, which is the depot's.</summary>
    public string Date(DateTime utc) => utc.ToLocalTime().ToString(Language.Code == "en" ? "d MMM yyyy" : "d. MMM yyyy", Culture);

    public string Time(DateTime utc) => $"{Date(utc)} {utc.ToLocalTime().ToString("HH:mm", Culture)}";
}
