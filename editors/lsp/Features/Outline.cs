using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Parsing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Reading;

namespace Qplc.Lsp.Features;

/// <summary>The tree of a document's declarations and inputs.</summary>
internal static class Outline
{
    public static SymbolInformationOrDocumentSymbolContainer Of(Request request)
    {
        ParsedFile file = new(request.Workspace.SourceOf(request.Document, BraceBalancer.Balance));
        Queue<ItemExtent> entries = new(file.Items.Where(extent => NameOf(extent.Item) is not null));
        var symbols = TakeEntries(file, entries, end: int.MaxValue);
        return new(symbols.Select(symbol => new SymbolInformationOrDocumentSymbol(symbol)));
    }

    private static List<DocumentSymbol> TakeEntries(ParsedFile file, Queue<ItemExtent> entries, int end)
    {
        List<DocumentSymbol> symbols = [];
        while (entries.TryPeek(out var entry) && entry.Span.Start < end)
        {
            entries.Dequeue();
            var (item, span) = entry;
            var children = TakeEntries(file, entries, span.End);
            if (item is DataTypeDeclaration data)
                children.AddRange(
                    data.Constructors.Select(each => Entry(each.Head, SymbolKind.EnumMember, each.Head.Span))
                );

            var kind = KindOf(keyword: file.TokensIn(span)[0].Text);
            symbols.Add(Entry(NameOf(item)!.Value, kind, span) with { Children = new(children) });
        }

        return symbols;
    }

    private static DocumentSymbol Entry(Token name, SymbolKind kind, SourceSpan whole) =>
        new()
        {
            Name = name.Text,
            Kind = kind,
            Range = whole.ToRange(),
            SelectionRange = name.Span.ToRange(),
        };

    /// <summary>Null for an item that has no entry.</summary>
    private static Token? NameOf(Item item)
    {
        if (item is not InputItem && !ParsedFile.Declares(item))
            return null;
        if (item is not BrokenItem broken)
            return item.Head;
        if (broken.Words is [_, var name, ..])
            return name;
        return null;
    }

    private static SymbolKind KindOf(string keyword) =>
        keyword switch
        {
            "proc" => SymbolKind.Function,
            "gate" => SymbolKind.Operator,
            "data" => SymbolKind.Enum,
            "type" => SymbolKind.Struct,
            _ => SymbolKind.Variable,
        };
}
