using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Checks types as they are written, and evaluates their sizes.</summary>
internal sealed class TypeResolver(RoutineContext context)
{
    /// <summary>The limit on the cells of one variable.</summary>
    public const int MaxCells = 1_000_000;

    public QasmType Resolve(TypeSyntax syntax)
    {
        var type = new QasmType(KindOf(syntax.Keyword.Text));
        if (syntax.Size is not null)
            type = type with { Size = ResolveSize(syntax.Size) };
        if (syntax.Dimensions is not null)
            type = type with { Dimensions = [.. syntax.Dimensions.Select(ResolveSize)] };

        RequireWellFormed(type, syntax);
        RequireWithinLimits(type, syntax.Keyword.Span);
        return type;
    }

    /// <summary>Evaluates a width, a length or a count, which must be a constant.</summary>
    public int ResolveSize(ExpressionSyntax syntax)
    {
        var size = context.Expressions.EvaluateInteger(syntax);
        if (size.Sign < 0)
            throw QasmErrors.NegativeSize(syntax.Span);
        if (size > MaxCells)
            throw QasmErrors.SizeTooLarge(syntax.Span, MaxCells);
        return (int)size;
    }

    private static TypeKind KindOf(string keyword)
    {
        if (keyword == "stretch")
            return TypeKind.Duration;
        return Enum.Parse<TypeKind>(keyword, ignoreCase: true);
    }

    private static void RequireWellFormed(QasmType type, TypeSyntax syntax)
    {
        var span = syntax.Keyword.Span;
        if (syntax.Rank is not null)
            throw QasmErrors.OpenRankOutsideParameter(span);
        if (type.Kind is TypeKind.Bool or TypeKind.Duration && type.Size is not null)
            throw QasmErrors.TypeTakesNoSize(span, syntax.Keyword.Text);
        if (type.IsQuantum && type.IsArray)
            throw QasmErrors.ArrayOfQubits(span);
        if (type.Size == 0 && !type.IsRegister)
            throw QasmErrors.ZeroSize(span);
        if (syntax.Dimensions is [])
            throw QasmErrors.ArrayWithoutLength(span);
    }

    private static void RequireWithinLimits(QasmType type, SourceSpan span)
    {
        var isOneWord = type.Kind is TypeKind.Int or TypeKind.Uint or TypeKind.Angle;
        if (isOneWord && type.Width > QasmType.MachineWidth)
            throw QasmErrors.TypeTooWide(span, type.ToString(), QasmType.MachineWidth);

        // The product is a double, so that it cannot overflow.
        double cells = type.CellsPerScalar;
        foreach (var length in type.Dimensions)
            cells *= Math.Max(1, length);
        if (cells > MaxCells)
            throw QasmErrors.ArrayTooLarge(span, MaxCells);
    }
}
