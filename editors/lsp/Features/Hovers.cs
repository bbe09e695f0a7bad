using System.Text.RegularExpressions;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Symbols;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Reading;
using SymbolKind = Qplc.Language.Symbols.SymbolKind;

namespace Qplc.Lsp.Features;

/// <summary>Shows a word's declaration, its comment, and then the variables that are live there.</summary>
internal static partial class Hovers
{
    private const int MaxVariablesShown = 30;

    public static Hover? At(Request request, Position cursor)
    {
        var analysis = request.AnalyseAt(cursor);
        if (analysis.Word is not { } word)
            return null;

        List<string> paragraphs = [];
        if (analysis.Mention is { } mention)
            paragraphs.AddRange(Describe(mention));
        if (analysis.Surroundings is { } surroundings)
            paragraphs.Add(DescribeLiveVariables(surroundings));
        if (paragraphs.Count == 0)
            return null;

        MarkupContent content = new() { Kind = MarkupKind.Markdown, Value = string.Join("\n\n", paragraphs) };
        return new() { Contents = new(content), Range = word.Span.ToRange() };
    }

    private static IEnumerable<string> Describe(Mention mention)
    {
        yield return $"```qpl\n{mention.Describe()}\n```";
        if (mention.Symbol.Kind != SymbolKind.Variable && DocComment.Above(mention.Definition) is { } comment)
            yield return MarkdownSyntax().Replace(comment, @"\$0");
    }

    private static string DescribeLiveVariables(Surroundings surroundings)
    {
        var live = surroundings.Variables.RemoveAll(variable => !variable.IsLive);
        if (live.IsEmpty)
            return "No variable is live here.";

        var shown = live.OrderBy(variable => variable.Name, StringComparer.Ordinal)
            .Take(MaxVariablesShown)
            .Select(variable => $"`{variable.Describe()}`");
        var text = $"Live here: {string.Join(", ", shown)}";
        if (live.Length > MaxVariablesShown)
            text += $" and {live.Length - MaxVariablesShown} more";
        return text;
    }

    [GeneratedRegex(@"[\\`*_\[\]<>#|&~]")]
    private static partial Regex MarkdownSyntax();
}
