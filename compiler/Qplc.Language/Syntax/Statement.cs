using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>An item that does something when the program runs.</summary>
internal abstract record Statement(Token Head) : Item(Head);

internal sealed record SkipStatement(Token Head) : Statement(Head);

internal sealed record AbortStatement(Token Head) : Statement(Head);

internal sealed record DiscardStatement(Token Head, ImmutableArray<Token> Names) : Statement(Head);

/// <summary><c>new qbit a, b</c>. The head is the word after <c>new</c>.</summary>
internal sealed record NewQubitStatement(Token Head, ImmutableArray<Token> Names) : Statement(Head);

/// <summary><c>new unit a, b</c>. The head is the word after <c>new</c>.</summary>
internal sealed record NewUnitStatement(Token Head, ImmutableArray<Token> Names) : Statement(Head);

/// <summary><c>x = e</c>, <c>x : A = e</c>, <c>l[i] = e</c> or <c>(x, y) = e</c>.</summary>
internal sealed record Assignment(Expr Target, TypeSyntax? Type, Expr Value) : Statement(Target.Head);

/// <summary><c>a, b *= CNOT</c>.</summary>
internal sealed record GateStatement(ImmutableArray<Expr> Qubits, GateSyntax Gate)
    : Statement(Qubits[0].Head);

/// <summary><c>f(&amp;x)</c>.</summary>
internal sealed record CallStatement(CallExpr Call) : Statement(Call.Head);

internal sealed record ResetStatement(Token Head, ImmutableArray<Expr> Places) : Statement(Head);

internal sealed record BarrierStatement(Token Head, ImmutableArray<Expr> Places) : Statement(Head);

/// <summary><c>delay(200 ns) a, b</c>.</summary>
internal sealed record DelayStatement(Token Head, Expr Duration, Token Unit, ImmutableArray<Expr> Places)
    : Statement(Head);

internal sealed record OutputStatement(Token Head, ImmutableArray<Token> Names) : Statement(Head);

internal sealed record ForStatement(Iteration Iteration, ImmutableArray<Item> Body)
    : Statement(Iteration.Keyword);

/// <summary><c>do { } while b</c>.</summary>
internal sealed record DoWhileStatement(Token Head, ImmutableArray<Item> Body, Expr Guard) : Statement(Head);

/// <summary><c>within { Outer } do { Inner }</c>.</summary>
internal sealed record WithinStatement(Token Head, ImmutableArray<Item> Outer, ImmutableArray<Item> Inner)
    : Statement(Head);

/// <summary><c>while b do { }</c>, or with an index <c>while^n b do { }</c>.</summary>
internal sealed record WhileStatement(Token Head, Token? Index, Expr Guard, ImmutableArray<Item> Body)
    : Statement(Head);

internal sealed record RepeatStatement(Token Head, Expr Count, ImmutableArray<Item> Body) : Statement(Head);

internal sealed record IfStatement(
    Token Head,
    Expr Condition,
    ImmutableArray<Item> Then,
    ImmutableArray<Item> Else
) : Statement(Head);

internal sealed record CaseStatement(Token Head, Expr Value, ImmutableArray<CaseArm> Arms) : Statement(Head);

internal sealed record CaseArm(Expr Pattern, ImmutableArray<Item> Body);
