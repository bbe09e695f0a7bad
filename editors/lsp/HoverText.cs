using Qplc.Language.Symbols;

namespace Qplc.Lsp;

/// <summary>Writes the Markdown of a hover: the word's declaration, and then the live variables.</summary>
internal static class HoverText
{
    private const int MaxVariablesShown = 30;

    public static string ToMarkdown(HoverResult hover)
    {
        List<string> paragraphs = [];
        if (hover.Description is { } description)
            paragraphs.Add($"```qpl\n{description}\n```");
        if (hover.Live is { } live)
            paragraphs.Add(DescribeLiveVariables(live));
        return string.Join("\n\n", paragraphs);
    }

    private static string DescribeLiveVariables(ImmutableArray<string> live)
    {
        if (live.IsEmpty)
            return "No variable is live here.";

        var shown = live.Take(MaxVariablesShown).Select(variable => $"`{variable}`");
        var text = $"Live here: {string.Join(", ", shown)}";
        if (live.Length > MaxVariablesShown)
            text += $" and {live.Length - MaxVariablesShown} more";
        return text;
    }
}
