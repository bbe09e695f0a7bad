using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>A named type with its arguments. The names <c>+</c> and <c>*</c> have two; <c>mu</c> has its variable and its body.</summary>
internal sealed record TypeSyntax(Token Name, ImmutableArray<TypeSyntax> Arguments);

/// <summary>A literal, a name, or a function or operator with its operands.</summary>
internal sealed record NumberSyntax(Token Head, ImmutableArray<NumberSyntax> Operands);

internal sealed record GateSyntax(
    ImmutableArray<Token> Modifiers,
    Token Name,
    ImmutableArray<NumberSyntax> Arguments
);

/// <summary>An expression, a pattern or a binder, which share their grammar. Errors point at <paramref name="Head"/>.</summary>
internal abstract record Expr(Token Head)
{
    public ImmutableArray<Expr> Operands =>
        this switch
        {
            CallExpr call => call.Arguments,
            TupleExpr tuple => tuple.Parts,
            ListExpr list => list.Tail is null ? list.Items : list.Items.Add(list.Tail),
            PrefixExpr prefix => [prefix.Operand],
            _ => [],
        };
}

internal sealed record NameExpr(Token Head) : Expr(Head);

internal sealed record IntegerExpr(Token Head) : Expr(Head);

internal sealed record CallExpr(Token Head, ImmutableArray<Expr> Arguments) : Expr(Head);

internal sealed record TupleExpr(Token Head, ImmutableArray<Expr> Parts) : Expr(Head);

/// <summary><c>[a, b]</c>, or with a tail <c>a :: b :: rest</c>.</summary>
internal sealed record ListExpr(Token Head, ImmutableArray<Expr> Items, Expr? Tail) : Expr(Head);

/// <summary><c>left</c>, <c>right</c>, <c>fold</c>, <c>unfold</c> or <c>measure</c>, with any types that were written.</summary>
internal sealed record PrefixExpr(Token Head, ImmutableArray<TypeSyntax> Types, Expr Operand) : Expr(Head);

internal sealed record CopyExpr(Token Head, Token Name) : Expr(Head);

internal sealed record NewQubitExpr(Token Head) : Expr(Head);

/// <summary>A statement or a declaration.</summary>
internal abstract record Item(Token Head);

/// <summary><c>skip</c>, <c>abort</c>, <c>discard</c>, or the <c>unit</c> or <c>qbit</c> after <c>new</c>, with any names.</summary>
internal sealed record SimpleStatement(Token Head, ImmutableArray<Token> Names) : Item(Head);

internal sealed record BindStatement(Expr Binder, TypeSyntax? Type, Expr Value) : Item(Binder.Head);

internal sealed record GateStatement(ImmutableArray<Token> Qubits, GateSyntax Gate) : Item(Qubits[0]);

internal sealed record WhileStatement(Token Head, Token? Index, Token Guard, ImmutableArray<Item> Body)
    : Item(Head);

internal sealed record RepeatStatement(Token Head, Expr Count, ImmutableArray<Item> Body) : Item(Head);

internal sealed record IfStatement(
    Token Head,
    Expr Condition,
    ImmutableArray<Item> Then,
    ImmutableArray<Item> Else
) : Item(Head);

internal sealed record CaseStatement(
    Token Head,
    Expr Value,
    ImmutableArray<(Expr Pattern, ImmutableArray<Item> Body)> Arms
) : Item(Head);

/// <summary>An item that does nothing when the program runs. Only a procedure may also stand in a block.</summary>
internal abstract record Declaration(Token Head) : Item(Head);

internal sealed record ProcDeclaration(
    Token Head,
    Token? Index,
    ImmutableArray<(Token Name, bool IsClassical)> TypeParameters,
    ImmutableArray<(Token Name, TypeSyntax Type)> Inputs,
    ImmutableArray<(Token Name, TypeSyntax Type)> Outputs,
    ImmutableArray<Item> Body
) : Declaration(Head);

internal sealed record ImportDeclaration(Token Head) : Declaration(Head);

internal sealed record AliasDeclaration(Token Head, ImmutableArray<Token> Parameters, TypeSyntax Type)
    : Declaration(Head);

/// <summary>Each constructor is written like a type: a name, with its fields as arguments.</summary>
internal sealed record DataSyntax(
    Token Head,
    ImmutableArray<Token> Parameters,
    ImmutableArray<TypeSyntax> Constructors
) : Declaration(Head);

internal sealed record MatrixDeclaration(
    Token Head,
    ImmutableArray<Token> Parameters,
    ImmutableArray<ImmutableArray<NumberSyntax>> Rows
) : Declaration(Head);

internal sealed record GateDeclaration(
    Token Head,
    ImmutableArray<Token> Parameters,
    ImmutableArray<Token> Qubits,
    ImmutableArray<Item> Body
) : Declaration(Head);

internal sealed record InputDeclaration(Token Head, TypeSyntax Type, Expr? Value) : Item(Head);

/// <summary>An item with a syntax error, which has been reported, and the words in it.</summary>
internal sealed record BrokenItem(Token Head, ImmutableArray<Token> Words) : Item(Head);
