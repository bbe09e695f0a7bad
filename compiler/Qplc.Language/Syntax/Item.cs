using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>An element of a file or a block: a statement or a declaration.</summary>
/// <param name="Head">Where errors point: a statement's keyword, or a declaration's name.</param>
internal abstract record Item(Token Head);

/// <summary>
/// <c>input n : Nat = 3</c>. Unlike a <see cref="Declaration"/> it binds a variable, so its position
/// among the statements matters.
/// </summary>
internal sealed record InputItem(Token Head, TypeSyntax Type, Expr? Value) : Item(Head);

/// <summary>An item with a syntax error, which has been reported.</summary>
/// <param name="Head">Its first token.</param>
/// <param name="Words">The words in it, any of which it may have been meant to bind or consume.</param>
internal sealed record BrokenItem(Token Head, ImmutableArray<Token> Words) : Item(Head)
{
    /// <summary>Whether it was meant to declare a procedure, a gate or a type.</summary>
    public bool IsDeclaration => Head.Text is "proc" or "gate" or "data" or "type";
}
