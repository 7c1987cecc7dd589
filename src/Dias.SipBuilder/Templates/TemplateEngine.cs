using System.Security;
using System.Text;
using Dias.Packages;
using HandlebarsDotNet;

namespace Dias.SipBuilder;

/// <summary>Handlebars for XML, with RODA-in's <c>ifCond</c>.</summary>
internal static class TemplateEngine
{
    public static Func<IReadOnlyDictionary<string, string>, string> Compile(string id, string template)
    {
        var engine = Handlebars.Create(new HandlebarsConfiguration { TextEncoder = new XmlEncoder() });
        engine.RegisterHelper("ifCond", (output, options, context, arguments) =>
        {
            var set = arguments.Skip(1).Select(argument => argument is string { Length: > 0 }).ToList();
            if (arguments.FirstOrDefault() is "&&" ? !set.Contains(false) : set.Contains(true))
                options.Template(output, context);
            else
                options.Inverse(output, context);
        });
        var compiled = Explained(id, () => engine.Compile(FieldDeclarations.Strip(template.ReplaceLineEndings("\n")).TrimStart()));
        return values => Explained(id, () => compiled(
            values.Where(value => !string.IsNullOrWhiteSpace(value.Value)).ToDictionary(value => value.Key, value => (object)SafeText.Paragraphs(value.Value))));
    }

    private static T Explained<T>(string id, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (HandlebarsException e)
        {
            throw new ProjectException($"The template '{id}' has a fault: {e.Message}", e);
        }
    }

    private sealed class XmlEncoder : ITextEncoder
    {
        public void Encode(string? text, TextWriter target) => target.Write(SecurityElement.Escape(text));

        public void Encode(StringBuilder? text, TextWriter target) => Encode(text?.ToString(), target);

        public void Encode<T>(T? text, TextWriter target) where T : IEnumerator<char>
        {
            var all = new StringBuilder();
            while (text is not null && text.MoveNext())
                all.Append(text.Current);
            Encode(all, target);
        }
    }
}
