using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>
/// An item that introduces names, and does nothing when the program runs. Only a procedure may also
/// be declared inside a block.
/// </summary>
internal abstract record Declaration(Token Head) : Item(Head);

/// <summary><c>proc f^n&lt;A&gt; :: x : A -&gt; y : A { }</c>, where <c>^n</c> is the index.</summary>
internal sealed record ProcDeclaration(
    Token Head,
    Token? Index,
    ImmutableArray<GenericParameterSyntax> GenericParameters,
    ImmutableArray<ParameterSyntax> Inputs,
    ImmutableArray<ParameterSyntax> Outputs,
    ImmutableArray<Item> Body
) : Declaration(Head);

/// <summary>A parameter in angle brackets, which is known at compile time.</summary>
internal abstract record GenericParameterSyntax(Token Name);

/// <summary><c>A</c> or <c>A : classical</c>.</summary>
internal sealed record TypeParameterSyntax(Token Name, bool IsClassical) : GenericParameterSyntax(Name);

/// <summary><c>f : proc(&amp;ListQ, Nat) -&gt; bit</c>.</summary>
/// <param name="Result">The outputs that no lent argument gets, or null if there are none.</param>
internal sealed record ProcedureParameterSyntax(
    Token Name,
    ImmutableArray<InputTypeSyntax> Inputs,
    TypeSyntax? Result
) : GenericParameterSyntax(Name);

internal sealed record InputTypeSyntax(TypeSyntax Type, bool IsLent);

/// <summary>An input or an output of a procedure.</summary>
internal sealed record ParameterSyntax(Token Name, TypeSyntax Type);

/// <summary>The head is <c>std</c>, or a path with its quotes.</summary>
internal sealed record ImportDeclaration(Token Head) : Declaration(Head);

/// <summary><c>type Two(A) = A * A</c>.</summary>
internal sealed record AliasDeclaration(Token Head, ImmutableArray<Token> Parameters, TypeSyntax Type)
    : Declaration(Head);

/// <summary>
/// <c>data Tree(A) = leaf | node(A, Tree(A))</c>. Each constructor is written like a named type,
/// with its fields as the arguments.
/// </summary>
internal sealed record DataTypeDeclaration(
    Token Head,
    ImmutableArray<Token> Parameters,
    ImmutableArray<NamedTypeSyntax> Constructors
) : Declaration(Head);

/// <summary><c>gate G(t) = [[1, 0], [0, exp(i * t)]]</c>.</summary>
internal sealed record MatrixGateDeclaration(
    Token Head,
    ImmutableArray<Token> Parameters,
    ImmutableArray<ImmutableArray<Expr>> Rows
) : Declaration(Head);

/// <summary><c>gate Bell a, b { a *= H; a, b *= CNOT }</c>.</summary>
internal sealed record CompositeGateDeclaration(
    Token Head,
    ImmutableArray<Token> Parameters,
    ImmutableArray<Token> Qubits,
    ImmutableArray<Item> Body
) : Declaration(Head);
