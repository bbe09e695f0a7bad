using System.Text;
using OmniSharp.Extensions.JsonRpc;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Lexing;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Naming;

namespace Qplc.Lsp.Features;

/// <summary>
/// Renames a symbol in every file that names it. It tries the edit first, and refuses one after which
/// any word would mean something else.
/// </summary>
internal static class Renaming
{
    /// <summary>The protocol's code for a valid request that cannot be carried out.</summary>
    private const int RequestFailed = -32803;

    public static RangeOrPlaceholderRange Prepare(Request request, Position cursor) =>
        new(RequireRenamable(request.AnalyseAt(cursor)).Span.ToRange());

    public static WorkspaceEdit Rename(Request request, Position cursor, string newName)
    {
        var workspace = request.Workspace;
        var analysis = request.AnalyseAt(cursor);
        var symbol = RequireRenamable(analysis).Symbol;
        RequireName(newName);

        var spans = Occurrences.Of(symbol, analysis, workspace);
        var byFile = spans.GroupBy(span => workspace.LocationOf(span)!.Uri).ToList();
        var renamed = workspace;
        foreach (var file in byFile)
            renamed = renamed.With(new(file.Key, Replace([.. file], newName)));

        var affected = Occurrences.DocumentsThatMaySee(symbol, workspace).Union([request.Document]);
        foreach (var document in affected)
        {
            Analysis before = new(workspace, document);
            Analysis after = new(renamed, renamed.FindOpen(document.Uri) ?? document);
            if (!MeanTheSame(before, after, [symbol.Name, newName]))
                throw Refusal(
                    $"'{newName}' already means something else in {Path.GetFileName(document.Name)}."
                );
        }

        var edits = byFile.ToDictionary(
            file => file.Key,
            file => file.Select(span => span.ReplaceWith(newName))
        );
        return new() { Changes = edits };
    }

    private static Mention RequireRenamable(Analysis analysis)
    {
        if (analysis.Mention is not { Symbol: var symbol } mention)
            throw Refusal("There is no name here that can be renamed.");

        var file = Place.Of(symbol.Declaration).File;
        if (file is null || file == Place.StandardLibraryFile)
            throw Refusal($"'{symbol.Name}' is built in, so it cannot be renamed.");
        return mention;
    }

    private static void RequireName(string text)
    {
        if (text == "" || new Tokeniser(new("", text)).WordEnd(0) != text.Length)
            throw Refusal(
                $"'{text}' is not a name: it must be a letter, and then letters, digits and primes."
            );
        if (Keywords.Reserved.Contains(text) || text == "_")
            throw Refusal($"'{text}' is a reserved word.");
    }

    /// <param name="spans">Those of one file, in order.</param>
    private static string Replace(List<SourceSpan> spans, string newName)
    {
        StringBuilder text = new(spans[0].Source!.Original);
        foreach (var span in Enumerable.Reverse(spans))
            text.Remove(span.Start, span.Length).Insert(span.Start, newName);
        return text.ToString();
    }

    private static bool MeanTheSame(Analysis before, Analysis after, string[] spellings) =>
        after.ErrorCount <= before.ErrorCount
        && Grouping(before, spellings).SequenceEqual(Grouping(after, spellings));

    /// <summary>For each word, the position of the first that names the same symbol.</summary>
    private static IEnumerable<int> Grouping(Analysis analysis, string[] spellings)
    {
        Dictionary<Symbol, int> first = [];
        foreach (var (position, (_, mention)) in analysis.WordsSpelled(spellings).Index())
        {
            if (mention is null || first.TryAdd(mention.Symbol, position))
                yield return position;
            else
                yield return first[mention.Symbol];
        }
    }

    private static RpcErrorException Refusal(string reason) => new(RequestFailed, error: null!, reason);
}
