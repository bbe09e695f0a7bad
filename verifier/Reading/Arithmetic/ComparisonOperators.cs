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
            return CompareReals(operation);
        return Compare(operation, OrderIntegers);
    }

    private Expression CompareReals(BinaryOperation operation)
    {
        var type = operation.PromotedReal(TypeKind.Float);
        return Compare(operation.WithOperandsAs(type, conversions), OrderReals);
    }

    private Expression CompareDurations(BinaryOperation operation)
    {
        var span = operation.Span;
        return Compare(operation.WithOperandsAs(QasmType.Duration, conversions), Order);

        int? Order(Scalar a, Scalar b)
        {
            var left = DurationOperators.Femtoseconds(a, span);
            return left.CompareTo(DurationOperators.Femtoseconds(b, span));
        }
    }

    /// <summary>Complex numbers have no order, so they can only be tested for equality.</summary>
    private Expression? CompareComplex(BinaryOperation operation)
    {
        if (operation.Symbol is not ("==" or "!="))
            return null;
        var converted = operation.WithOperandsAs(operation.PromotedReal(TypeKind.Complex), conversions);
        return Compare(converted, (a, b) => a.Number == b.Number ? 0 : 1);
    }

    /// <param name="orderOf">Gives null for values that have no order, for which only <c>!=</c> holds.</param>
    private static Expression Compare(BinaryOperation operation, Func<Scalar, Scalar, int?> orderOf)
    {
        Func<int?, bool> holds = operation.Symbol switch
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

    private static int? OrderIntegers(Scalar a, Scalar b) => a.Integer.CompareTo(b.Integer);

    private static int? OrderReals(Scalar a, Scalar b)
    {
        if (double.IsNaN(a.Real) || double.IsNaN(b.Real))
            return null;
        return a.Real.CompareTo(b.Real);
    }
}
