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
            NameExpr or IntegerExpr or DecimalExpr or CopyExpr => [],
            NewQubitExpr { Count: { } count } => [count],
            NewQubitExpr => [],
            BinaryExpr binary => [binary.Left, binary.Right],
            IndexExpr item => [item.List, item.Index],
            ComprehensionExpr list => [list.Item, .. list.Iteration.Operands],
            CallExpr call => call.Arguments,
            TupleExpr tuple => tuple.Parts,
            ListExpr { Tail: { } tail } list => list.Items.Add(tail),
            ListExpr list => list.Items,
            PrefixExpr prefix => [prefix.Operand],
            _ => throw new UnreachableException(),
        };

    /// <summary>It and the expressions inside it, in no particular order.</summary>
    public IEnumerable<Expr> DescendantsAndSelf()
    {
        Stack<Expr> pending = new([this]);
        while (pending.TryPop(out var next))
        {
            yield return next;
            foreach (var operand in next.Operands)
                pending.Push(operand);
        }
    }
}

/// <summary>A variable, or a constructor without fields.</summary>
internal sealed record NameExpr(Token Head) : Expr(Head);

internal sealed record IntegerExpr(Token Head) : Expr(Head);

/// <summary><c>f(a, b)</c>, where <c>f</c> is a procedure or a constructor.</summary>
internal sealed record CallExpr(CalleeSyntax Callee, ImmutableArray<Expr> Arguments) : Expr(Callee.Name);

/// <summary>A number with a point or an exponent.</summary>
internal sealed record DecimalExpr(Token Head) : Expr(Head);

internal sealed record BinaryExpr(Expr Left, Token Operator, Expr Right) : Expr(Left.Head);

/// <summary><c>l[i]</c>.</summary>
internal sealed record IndexExpr(Expr List, Expr Index) : Expr(List.Head);

/// <summary><c>[e for x in l]</c>.</summary>
internal sealed record ComprehensionExpr(Token Head, Expr Item, Iteration Iteration) : Expr(Head);

/// <summary><c>for x in l</c>, or with an end <c>for i in a..b</c>.</summary>
/// <param name="Variables">A name, or a tuple of such.</param>
/// <param name="Source">The list, or the start of the range.</param>
internal sealed record Iteration(Token Keyword, Expr Variables, Expr Source, Expr? End)
{
    public ImmutableArray<Expr> Operands => End is null ? [Source] : [Source, End];
}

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

/// <summary><c>new qbit</c>, or with a count <c>new qbit[n]</c>.</summary>
internal sealed record NewQubitExpr(Token Head, Expr? Count = null) : Expr(Head);

/// <summary>A keyword or a symbol before one operand.</summary>
internal abstract record PrefixExpr(Token Head, Expr Operand) : Expr(Head);

/// <summary><c>-x</c> or <c>!b</c>.</summary>
internal sealed record UnaryExpr(Token Head, Expr Operand) : PrefixExpr(Head, Operand);

/// <summary><c>#l</c>.</summary>
internal sealed record LengthExpr(Token Head, Expr Operand) : PrefixExpr(Head, Operand);

/// <summary><c>&amp;x</c> or <c>&amp;l[i]</c>, which only a call's argument may be.</summary>
internal sealed record LendExpr(Token Head, Expr Operand) : PrefixExpr(Head, Operand);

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
