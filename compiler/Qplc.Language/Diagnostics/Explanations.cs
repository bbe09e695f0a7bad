using System.Globalization;

namespace Qplc.Language.Diagnostics;

/// <summary>One section of docs/errors.md.</summary>
internal sealed record Explanation(int Code, string Title, string Body);

/// <summary>
/// The manual's page of error codes. It is embedded in this assembly, so that <c>qplc explain</c>
/// and the manual cannot differ.
/// </summary>
internal static class Explanations
{
    public static ImmutableArray<Explanation> All { get; } = Load();

    private static ImmutableArray<Explanation> Load()
    {
        var stream = typeof(Explanations).Assembly.GetManifestResourceStream("errors.md")!;
        using StreamReader reader = new(stream);
        var page = reader.ReadToEnd().ReplaceLineEndings("\n");
        var sections = page.Split("\n## QPL").Skip(1);
        return [.. sections.Select(ParseSection)];
    }

    /// <summary>A section starts with a line such as <c>0001: syntax error</c>.</summary>
    private static Explanation ParseSection(string section)
    {
        var headingAndBody = section.Split('\n', 2);
        var codeAndTitle = headingAndBody[0].Split(": ", 2);
        var code = int.Parse(codeAndTitle[0], CultureInfo.InvariantCulture);
        return new(code, codeAndTitle[1], headingAndBody[1].Trim());
    }
}
