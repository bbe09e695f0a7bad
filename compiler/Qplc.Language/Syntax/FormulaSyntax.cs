using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>An angle or a matrix entry as it was written.</summary>
/// <param name="Head">The literal, the name or the operator.</param>
internal abstract record FormulaSyntax(Token Head);

internal sealed record LiteralSyntax(Token Head) : FormulaSyntax(Head);

/// <summary><c>pi</c>, a gate's parameter, or a variable.</summary>
internal sealed record NamedNumberSyntax(Token Head) : FormulaSyntax(Head);

/// <summary><c>sqrt(x)</c>. The binder checks the number of arguments.</summary>
internal sealed record FunctionSyntax(Token Head, ImmutableArray<FormulaSyntax> Arguments)
    : FormulaSyntax(Head);

internal sealed record NegationSyntax(Token Head, FormulaSyntax Operand) : FormulaSyntax(Head);

internal sealed record BinarySyntax(Token Head, FormulaSyntax Left, FormulaSyntax Right)
    : FormulaSyntax(Head);
