namespace Qplc.Verifier.Reading.Syntax;

/// <summary>A type as it is written.</summary>
/// <param name="Keyword">The scalar type, which for an array is that of its items.</param>
/// <param name="Size">The width in square brackets, if there is one.</param>
/// <param name="Dimensions">The lengths of an array.</param>
/// <param name="Rank">The <c>#dim</c> of an array parameter that leaves its lengths open.</param>
internal sealed record TypeSyntax(
    Lexeme Keyword,
    ExpressionSyntax? Size,
    ExpressionSyntax[]? Dimensions = null,
    ExpressionSyntax? Rank = null
)
{
    public bool IsArray => Dimensions is not null || Rank is not null;
}
