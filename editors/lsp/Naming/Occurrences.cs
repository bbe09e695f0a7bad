using Qplc.Language.Symbols;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;

namespace Qplc.Lsp.Naming;

/// <summary>Finds a symbol in all the files that can see it.</summary>
internal static class Occurrences
{
    /// <summary>In the order of their files and places.</summary>
    public static List<SourceSpan> Of(Symbol symbol, Analysis origin, Workspace workspace)
    {
        var analyses = DocumentsThatMaySee(symbol, workspace)
            .Select(document => new Analysis(workspace, document));
        var found = analyses.Prepend(origin).SelectMany(analysis => In(analysis, symbol));
        var distinct = found.DistinctBy(Place.Of);
        var byFile = distinct.OrderBy(span => span.Source!.Name, StringComparer.Ordinal);
        return [.. byFile.ThenBy(span => span.Start)];
    }

    public static IEnumerable<SourceSpan> In(Analysis analysis, Symbol symbol)
    {
        foreach (var (word, mention) in analysis.WordsSpelled(symbol.Name))
        {
            if (mention is not null && IsSame(mention.Symbol, symbol))
                yield return word.Span;
        }
    }

    /// <summary>
    /// A variable is seen only in its own file. Any other symbol is seen by each file that imports it,
    /// where a new name could hide another even if the file never uses the symbol.
    /// </summary>
    public static IEnumerable<Document> DocumentsThatMaySee(Symbol symbol, Workspace workspace)
    {
        if (symbol.Kind == SymbolKind.Variable)
            return [];

        var documents = workspace.AllDocuments(Place.Of(symbol.Declaration).File);
        return documents.Where(document => MaySee(workspace.SourceOf(document)));

        bool MaySee(SourceText source) =>
            source.MayImportFiles || source.Text.Contains(symbol.Name, StringComparison.Ordinal);
    }

    private static bool IsSame(Symbol found, Symbol wanted) =>
        found.Kind == wanted.Kind && Place.Of(found.Declaration) == Place.Of(wanted.Declaration);
}
