using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>
/// Arithmetic where at least one operand is a duration. A duration that only a device knows is NaN,
/// and is an error only when it would decide a number or a branch.
/// </summary>
internal sealed class DurationOperators(Conversions conversions)
{
    /// <summary>A literal is a whole number of these, so that 1000ns and 1us are exactly equal.</summary>
    public const double FemtosecondsPerSecond = 1e15;

    /// <summary>The seconds of a duration that must not depend on the device.</summary>
    public static double RequireKnown(Scalar duration, SourceSpan span) =>
        Femtoseconds(duration, span) / FemtosecondsPerSecond;

    public static double Femtoseconds(Scalar duration, SourceSpan span)
    {
        if (double.IsNaN(duration.Real))
            throw QasmErrors.DeviceDuration(span);
        return duration.Real;
    }

    public Expression? Apply(BinaryOperation operation)
    {
        var isLeftDuration = operation.Left.Type.Kind == TypeKind.Duration;
        var areBothDurations = operation.Left.Type.Kind == operation.Right.Type.Kind;
        return operation.Symbol switch
        {
            "/" when areBothDurations => Ratio(operation),
            "+" or "-" when areBothDurations => AsNumbers(operation),
            "*" when !areBothDurations => AsNumbers(operation),
            "/" when isLeftDuration => AsNumbers(operation),
            _ => null,
        };
    }

    private static Expression Ratio(BinaryOperation operation)
    {
        var span = operation.Span;
        return operation.Build(QasmType.Float, Divide);

        Scalar Divide(Scalar a, Scalar b)
        {
            var dividend = Femtoseconds(a, span);
            var divisor = Femtoseconds(b, span);
            return Scalar.Of(dividend / divisor);
        }
    }

    private Expression AsNumbers(BinaryOperation operation)
    {
        var apply = FloatOperators.RealFunction(operation.Symbol);
        var left = AsReal(operation.Left, operation.Span);
        var right = AsReal(operation.Right, operation.Span);
        return Folding.Combine(QasmType.Duration, left, right, apply);
    }

    private Expression AsReal(Expression operand, SourceSpan span)
    {
        if (operand.Type.Kind == TypeKind.Duration)
            return operand;
        return conversions.To(QasmType.Float, operand, span);
    }
}
