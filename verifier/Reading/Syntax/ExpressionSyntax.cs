using Qplc.Language.Text;

namespace Qplc.Verifier.Reading.Syntax;

/// <summary>An expression as it is written. Its span is where errors about it point.</summary>
internal abstract record ExpressionSyntax(SourceSpan Span);

internal sealed record NameSyntax(Lexeme Name) : ExpressionSyntax(Name.Span);

/// <summary>A number with its unit, if any, or a bit string, <c>true</c> or <c>false</c>.</summary>
internal sealed record LiteralSyntax(Lexeme Literal, string? Unit = null) : ExpressionSyntax(Literal.Span);

internal sealed record UnarySyntax(Lexeme Operator, ExpressionSyntax Operand)
    : ExpressionSyntax(Operator.Span);

internal sealed record BinarySyntax(ExpressionSyntax Left, Lexeme Operator, ExpressionSyntax Right)
    : ExpressionSyntax(Operator.Span);

internal sealed record CastSyntax(TypeSyntax Type, ExpressionSyntax Operand)
    : ExpressionSyntax(Type.Keyword.Span);

internal sealed record CallSyntax(Lexeme Name, ExpressionSyntax[] Arguments) : ExpressionSyntax(Name.Span);

/// <summary>
/// <c>target[a, b]</c>. Each selector applies to one dimension, and is an index, a
/// <see cref="RangeSyntax"/> or a <see cref="SetSyntax"/>.
/// </summary>
internal sealed record IndexSyntax(ExpressionSyntax Target, ExpressionSyntax[] Selectors)
    : ExpressionSyntax(Target.Span)
{
    public ExpressionSyntax LastSelector => Selectors[^1];

    /// <summary>Whether a selector keeps its dimension, where a plain index removes it.</summary>
    public static bool IsSlice(ExpressionSyntax selector) => selector is RangeSyntax or SetSyntax;

    public ExpressionSyntax WithoutLastSelector()
    {
        if (Selectors.Length == 1)
            return Target;
        return this with { Selectors = Selectors[..^1] };
    }
}

/// <summary><c>start:step:stop</c>. Both ends are included, and any part may be left out.</summary>
internal sealed record RangeSyntax(
    SourceSpan Span,
    ExpressionSyntax? Start,
    ExpressionSyntax? Step,
    ExpressionSyntax? Stop
) : ExpressionSyntax(Span);

/// <summary>An index set or an array literal.</summary>
internal sealed record SetSyntax(SourceSpan Span, ExpressionSyntax[] Items) : ExpressionSyntax(Span);

internal sealed record MeasureSyntax(SourceSpan Span, ExpressionSyntax Qubits) : ExpressionSyntax(Span);

/// <summary><c>durationof</c>, whose value only a device knows.</summary>
internal sealed record DurationOfSyntax(SourceSpan Span) : ExpressionSyntax(Span);
