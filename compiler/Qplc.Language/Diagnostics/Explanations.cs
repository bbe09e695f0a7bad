using System.Globalization;

namespace Qplc.Language.Diagnostics;

/// <summary>One section of docs/errors.md.</summary>
internal sealed record Explanation(int Code, string Title, string Body);

/// <summary>The manual's page of error codes, which is embedded so that <c>qplc explain</c> and the manual cannot differ.</summary>
internal static class Explanations
{
    public static ImmutableArray<Explanation> All { get; } = Load();

    private static ImmutableArray<Explanation> Load()
    {
        using StreamReader page = new(typeof(Explanations).Assembly.GetManifestResourceStream("errors.md")!);
        return
        [
            .. from section in page.ReadToEnd().ReplaceLineEndings("\n").Split("\n## QPL").Skip(1)
            let lines = section.Split('\n', 2)
            let heading = lines[0].Split(": ", 2)
            select new Explanation(
                int.Parse(heading[0], CultureInfo.InvariantCulture),
                heading[1],
                lines[1].Trim()
            ),
        ];
    }
}
