using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Sprache;
using static Qplc.Verifier.Reading.Parsing.Combinators;
using static Qplc.Verifier.Reading.Parsing.ExpressionGrammar;

namespace Qplc.Verifier.Reading.Parsing;

/// <summary>Parses types.</summary>
internal static class TypeGrammar
{
    /// <summary><c>int</c> or <c>int[8]</c>.</summary>
    private static readonly Parser<TypeSyntax> Sized =
        from keyword in Expect(IsScalarKeyword, QasmErrors.ExpectedType)
        from size in Designator
        select new TypeSyntax(keyword, size);

    private static readonly Parser<ExpressionSyntax?> ComponentSize = OptionalAfter(
        "[",
        After("float", Designator).FollowedBy("]")
    );

    /// <summary><c>complex</c> or <c>complex[float[32]]</c>.</summary>
    private static readonly Parser<TypeSyntax> Complex =
        from keyword in Any
        from size in ComponentSize
        select new TypeSyntax(keyword, size);

    private static readonly Parser<TypeSyntax> Scalar = IfNext("complex", Complex, Sized);

    private static readonly Parser<ExpressionSyntax> Rank = After("#dim", After("=", Expression))
        .FollowedBy("]");

    private static readonly Parser<ExpressionSyntax[]> Dimensions = ListClosedBy("]", Expression);

    /// <summary><c>array[int, 2, 3]</c> or <c>array[int, #dim = 2]</c>.</summary>
    private static readonly Parser<TypeSyntax> Array = After("array", After("[", Scalar))
        .FollowedBy(",")
        .Then(ArrayOf);

    public static readonly Parser<TypeSyntax> Type = IfNext("array", Array, Scalar);

    private static bool IsScalarKeyword(Lexeme next) =>
        next is { Kind: LexemeKind.Symbol, Text: not "array" } && Vocabulary.TypeKeywords.Contains(next.Text);

    private static Parser<TypeSyntax> ArrayOf(TypeSyntax item)
    {
        var withRank = Rank.Select(rank => item with { Rank = rank });
        var withDimensions = Dimensions.Select(lengths => item with { Dimensions = lengths });
        return IfNext("#dim", withRank, withDimensions);
    }
}
