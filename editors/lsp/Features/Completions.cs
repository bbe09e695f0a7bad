using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Qplc.Language.Binding;
using Qplc.Language.Standard;
using Qplc.Language.Syntax;
using Qplc.Language.Text;
using Qplc.Lsp.Documents;
using Qplc.Lsp.Fixes;
using Qplc.Lsp.Naming;
using Qplc.Lsp.Reading;
using SymbolKind = Qplc.Language.Symbols.SymbolKind;

namespace Qplc.Lsp.Features;

/// <summary>Lists what can be written at the cursor, the nearest things first. The editor filters the list.</summary>
internal sealed class Completions(Request request, Analysis analysis, Token word)
{
    private readonly ParsedFile file = analysis.File;
    private readonly GlobalNames names = analysis.Names;

    public static CompletionList At(Request request, Position cursor)
    {
        var analysis = request.AnalyseWhileTyping(cursor);
        if (analysis.Word is not { } word)
            return new();

        var items = new Completions(request, analysis, word).Candidates().DistinctBy(item => item.Label);
        return new(items.Select((item, rank) => item with { SortText = $"{rank:D5}" }));
    }

    private static IEnumerable<CompletionItem> Words(
        CompletionItemKind kind,
        params IEnumerable<string> words
    ) => words.Select(each => new CompletionItem { Label = each, Kind = kind });

    private static IEnumerable<CompletionItem> Items(IEnumerable<Declared> declarations) =>
        declarations
            .OrderBy(IsBuiltIn)
            .ThenBy(each => each.Symbol.Name, StringComparer.Ordinal)
            .Select(ToItem);

    private static bool IsBuiltIn(Declared declared) =>
        declared.Symbol.Declaration.Source?.Name is null or StandardLibrary.SourceName;

    private static CompletionItem ToItem(Declared declared)
    {
        var (kind, name, declaration) = declared.Symbol;
        CompletionItem item = new()
        {
            Label = name,
            Kind = IconOf(kind),
            Detail = declared.Description,
        };
        if (kind == SymbolKind.Variable || DocComment.Above(declaration) is not { } comment)
            return item;
        return item with { Documentation = comment };
    }

    private static CompletionItemKind IconOf(SymbolKind kind) =>
        kind switch
        {
            SymbolKind.Procedure => CompletionItemKind.Function,
            SymbolKind.Constructor => CompletionItemKind.EnumMember,
            SymbolKind.Type => CompletionItemKind.Struct,
            SymbolKind.Gate => CompletionItemKind.Operator,
            _ => CompletionItemKind.Variable,
        };

    private IEnumerable<CompletionItem> Candidates() =>
        file.RoleAt(file.CountBefore(word.Span.Start)) switch
        {
            WordRole.NewName => [],
            WordRole.AfterNew => Words(CompletionItemKind.Keyword, "qbit", "unit"),
            WordRole.AfterImport => Words(CompletionItemKind.Module, StandardLibrary.Name),
            WordRole.Variable => Variables(),
            WordRole.Gate => [.. Items(names.Gates), .. Words(CompletionItemKind.Keyword, "ctrl", "inv")],
            WordRole.Type => [.. Parameters(SymbolKind.Type), .. Items(names.Types)],
            _ => Anything(),
        };

    private IEnumerable<CompletionItem> Anything() =>
        [
            .. Variables(),
            .. Items(names.Procedures),
            .. Items(names.Constructors),
            .. Words(CompletionItemKind.Keyword, Keywords.Reserved.Union(Keywords.Unreserved)),
            .. Words(CompletionItemKind.Constant, "pi"),
            .. Words(CompletionItemKind.Function, FormulaBinder.FunctionNames),
            .. NotYetImported(),
        ];

    private IEnumerable<CompletionItem> Variables()
    {
        var declaration = file.DeclarationsAround(word.Span.Start).FirstOrDefault();
        if (declaration?.Item is BrokenItem)
            return Words(CompletionItemKind.Variable, AnnotatedNamesIn(declaration.Span));

        // The word itself may just have been taken for a new variable.
        var usable = analysis.Surroundings?.Variables ?? [];
        var others = usable.Where(variable =>
            variable.Name != word.Text || analysis.Mention?.Definition != word.Span
        );
        var items = others
            .OrderBy(variable => variable.Name, StringComparer.Ordinal)
            .Select(variable => new CompletionItem
            {
                Label = variable.Name,
                Kind = CompletionItemKind.Variable,
                Detail = variable.Describe(),
            });
        return [.. items, .. Parameters(SymbolKind.Variable)];
    }

    /// <summary>A procedure whose header is broken is not bound, but its parameters can be seen.</summary>
    private IEnumerable<string> AnnotatedNamesIn(SourceSpan declaration)
    {
        var tokens = file.TokensIn(declaration);
        foreach (var (name, next) in tokens.Zip(tokens.Skip(1)))
        {
            if (next.Text == ":")
                yield return name.Text;
        }
    }

    private IEnumerable<CompletionItem> Parameters(SymbolKind kind)
    {
        var enclosing = file.DeclarationsAround(word.Span.Start);
        var parameters = enclosing.SelectMany(declaration => DeclaredParameters.Of(declaration.Item));
        return Items(parameters.Where(parameter => parameter.Symbol.Kind == kind));
    }

    /// <summary>To choose one of the library's procedures also imports the library.</summary>
    private IEnumerable<CompletionItem> NotYetImported()
    {
        if (analysis.ImportsStandardLibrary)
            return [];

        var import = RemedyEdits.ImportStandardLibrary(file);
        var library = new Analysis(request.Workspace, request.Document with { Text = import.Text });
        TextEditContainer edits = new(import.Span.ReplaceWith(import.Text));
        return Items(library.Names.Procedures).Select(item => item with { AdditionalTextEdits = edits });
    }
}
