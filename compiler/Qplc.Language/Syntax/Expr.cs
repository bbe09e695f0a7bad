using System.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>An expression. Patterns share this syntax, and the binder refuses what they cannot use.</summary>
/// <param name="Head">Its first token, where errors point.</param>
internal abstract record Expr(Token Head)
{
    /// <summary>The expressions directly inside this one, from left to right.</summary>
    public ImmutableArray<Expr> Operands =>
        this switch
        {
            NameExpr or IntegerExpr or CopyExpr or NewQubitExpr => [],
            CallExpr call => call.Arguments,
            TupleExpr tuple => tuple.Parts,
            ListExpr { Tail: { } tail } list => list.Items.Add(tail),
            ListExpr list => list.Items,
            PrefixExpr prefix => [prefix.Operand],
            _ => throw new UnreachableException(),
        };
}

/// <summary>A variable, or a constructor without fields.</summary>
internal sealed record NameExpr(Token Head) : Expr(Head);

internal sealed record IntegerExpr(Token Head) : Expr(Head);

/// <summary><c>f(a, b)</c>, where <c>f</c> is a procedure or a constructor.</summary>
internal sealed record CallExpr(Token Head, ImmutableArray<Expr> Arguments) : Expr(Head);

/// <summary><c>(a, b)</c> or <c>()</c>.</summary>
internal sealed record TupleExpr(Token Head, ImmutableArray<Expr> Parts) : Expr(Head);

/// <summary><c>[a, b]</c>, or with a tail <c>a :: b :: rest</c>.</summary>
internal sealed record ListExpr(Token Head, ImmutableArray<Expr> Items, Expr? Tail) : Expr(Head)
{
    /// <summary>What follows the items: the tail if there is one, and otherwise <c>nil</c>.</summary>
    public Expr Rest => Tail ?? new NameExpr(Head.WithText("nil"));
}

/// <summary><c>copy x</c>.</summary>
internal sealed record CopyExpr(Token Head, Token Name) : Expr(Head);

internal sealed record NewQubitExpr(Token Head) : Expr(Head);

/// <summary>A keyword before one operand.</summary>
internal abstract record PrefixExpr(Token Head, Expr Operand) : Expr(Head);

internal sealed record MeasureExpr(Token Head, Expr Operand) : PrefixExpr(Head, Operand);

internal sealed record UnfoldExpr(Token Head, Expr Operand) : PrefixExpr(Head, Operand);

/// <summary><c>fold e</c> or <c>fold&lt;T&gt; e</c>.</summary>
internal sealed record FoldExpr(Token Head, ImmutableArray<TypeSyntax> TypeArguments, Expr Operand)
    : PrefixExpr(Head, Operand);

/// <summary><c>left e</c> or <c>right e</c>, perhaps with <c>&lt;A, B&gt;</c> after the keyword.</summary>
internal sealed record InjectExpr(Token Head, ImmutableArray<TypeSyntax> TypeArguments, Expr Operand)
    : PrefixExpr(Head, Operand)
{
    public bool IsLeft => Head.Text == "left";
}
