using Qplc.Language.Text;

namespace Qplc.Language.Symbols;

internal enum SymbolKind
{
    Variable,
    Procedure,
    Constructor,
    Type,
    Gate,
}

/// <summary>
/// What a name refers to. The variables of one name in one body are one symbol, since they can flow
/// into each other. Only a <c>for</c> makes a new one.
/// </summary>
/// <param name="Declaration">Where it is declared or first mentioned. The default if it is built in.</param>
internal sealed record Symbol(SymbolKind Kind, string Name, SourceSpan Declaration);

/// <summary>One place at which a symbol is named.</summary>
/// <param name="Definition">The declaration, or for a variable the binding that gave it this value.</param>
/// <param name="Describe">Gives the declaration in source syntax, once types have been inferred.</param>
internal sealed record Mention(SourceSpan Span, Symbol Symbol, SourceSpan Definition, Func<string> Describe);
