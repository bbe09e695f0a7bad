using Qplc.Language.Diagnostics;
using Qplc.Language.Files;
using Qplc.Language.Lexing;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Parsing;

/// <summary>
/// Parses QPL with the grammars in this folder. Their rules choose an alternative on its first few
/// tokens, so parsing takes linear time.
/// </summary>
/// <remarks>
/// The grammars build each parser before the query that uses it. A parser written after the second
/// <c>from</c> of a query would be built again every time the rule runs.
/// </remarks>
internal static class QplParser
{
    /// <summary>Each syntax error is reported, and leaves a <see cref="BrokenItem"/>.</summary>
    /// <param name="roles">Is filled in, if it is given.</param>
    /// <param name="extents">Likewise.</param>
    public static ImmutableArray<Item> ParseProgram(
        SourceText source,
        ErrorReporter reporter,
        TokenRoles? roles = null,
        SyntaxExtents? extents = null
    )
    {
        roles ??= new();
        SourceFile.RequireProgramSize(source);
        TokenParsers tokens = new(source);
        ItemListParser itemLists = new(tokens, reporter, extents);
        TypeGrammar types = new(tokens);
        ExpressionGrammar expressions = new(tokens, roles, types);
        StatementGrammar statements = new(tokens, roles, itemLists, types, expressions);
        DeclarationGrammar declarations = new(tokens, types, expressions, statements);

        var item = Combinators.Choice(statements.Statement, declarations.TopLevelDeclaration());
        var labelledItem = tokens.Labelled("a statement or a declaration", item);
        return tokens.ParseAll(itemLists.Items(labelledItem, ItemListKind.File));
    }

    /// <summary>Parses a text that is one expression, or throws its syntax error.</summary>
    public static Expr ParseExpression(SourceText source)
    {
        TokenParsers tokens = new(source);
        ExpressionGrammar grammar = new(tokens, new TokenRoles(), new TypeGrammar(tokens));
        return tokens.ParseAll(grammar.Expression);
    }
}
