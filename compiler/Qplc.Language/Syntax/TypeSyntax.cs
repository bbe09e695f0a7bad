using Qplc.Language.Text;

namespace Qplc.Language.Syntax;

/// <summary>A type as it was written.</summary>
/// <param name="Head">Its first token other than a bracket, where errors point.</param>
internal abstract record TypeSyntax(Token Head);

/// <summary><c>bit</c> or <c>List(A)</c>.</summary>
internal sealed record NamedTypeSyntax(Token Head, ImmutableArray<TypeSyntax> Arguments) : TypeSyntax(Head);

/// <summary><c>A + B</c>.</summary>
internal sealed record SumTypeSyntax(TypeSyntax Left, TypeSyntax Right) : TypeSyntax(Left.Head);

/// <summary><c>A * B</c>.</summary>
internal sealed record ProductTypeSyntax(TypeSyntax First, TypeSyntax Second) : TypeSyntax(First.Head);

/// <summary><c>mu X. A</c>.</summary>
internal sealed record MuTypeSyntax(Token Head, Token Variable, TypeSyntax Body) : TypeSyntax(Head);
