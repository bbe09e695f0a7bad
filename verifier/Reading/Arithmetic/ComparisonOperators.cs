using System.Diagnostics;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>Equality and order. The operands are first converted to a common type.</summary>
internal sealed class ComparisonOperators(Conversions conversions)
{
    public Expression? Apply(BinaryOperation operation)
    {
        if (operation.HasOperandOf(TypeKind.Duration))
            return CompareDurations(operation);
        if (operation.HasOperandOf(TypeKind.Complex))
            return CompareComplex(operation);
        if (operation.WidestAngle is { } angle)
            return Compare(operation.WithOperandsAs(angle, conversions), OrderIntegers);
        if (operation.HasOperandOf(TypeKind.Float))
            return Compare(operation.WithOperandsAs(QasmType.Float, conversions), OrderReals);
        return Compare(operation, OrderIntegers);
    }

    private Expression CompareDurations(BinaryOperation operation)
    {
        var span = operation.Span;
        return Compare(operation.WithOperandsAs(QasmType.Duration, conversions), Order);

        int Order(Scalar a, Scalar b)
        {
            var left = DurationOperators.RequireKnown(a, span);
            return left.CompareTo(DurationOperators.RequireKnown(b, span));
        }
    }

    /// <summary>Complex numbers have no order, so they can only be tested for equality.</summary>
    private Expression? CompareComplex(BinaryOperation operation)
    {
        if (operation.Symbol is not ("==" or "!="))
            return null;
        var converted = operation.WithOperandsAs(QasmType.Complex, conversions);
        return Compare(converted, (a, b) => a.Number == b.Number ? 0 : 1);
    }

    private static Expression Compare(BinaryOperation operation, Comparison<Scalar> orderOf)
    {
        Func<int, bool> holds = operation.Symbol switch
        {
            "==" => order => order == 0,
            "!=" => order => order != 0,
            "<" => order => order < 0,
            "<=" => order => order <= 0,
            ">" => order => order > 0,
            ">=" => order => order >= 0,
            _ => throw new UnreachableException(),
        };
        return operation.Build(QasmType.Bool, Test);

        Scalar Test(Scalar a, Scalar b) => Scalar.Of(holds(orderOf(a, b)));
    }

    private static int OrderIntegers(Scalar a, Scalar b) => a.Integer.CompareTo(b.Integer);

    private static int OrderReals(Scalar a, Scalar b) => a.Real.CompareTo(b.Real);
}
