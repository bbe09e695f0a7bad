using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>What follows <c>*=</c>, such as <c>ctrl inv Rz(pi / 2)</c>.</summary>
internal sealed record GateSyntax(
    ImmutableArray<Token> Modifiers,
    Token Name,
    ImmutableArray<Expr> Arguments
);
