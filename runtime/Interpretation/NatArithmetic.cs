using System.Diagnostics;
using Qplc.Language.Core;

namespace Qplc.Runtime.Interpretation;

/// <summary>The operations from two <c>Nat</c>s to one, on machine integers.</summary>
internal static class NatArithmetic
{
    /// <summary>Stands for every result that is this large or larger.</summary>
    public const long TooLarge = 1L << 62;

    /// <summary>Null where the operation aborts.</summary>
    public static long? Apply(PrimitiveOperator operation, long left, long right) =>
        operation switch
        {
            PrimitiveOperator.Add => Saturate((Int128)left + right),
            PrimitiveOperator.Subtract when right > left => null,
            PrimitiveOperator.Subtract => left - right,
            PrimitiveOperator.Multiply => Multiply(left, right),
            PrimitiveOperator.Divide or PrimitiveOperator.Remainder when right == 0 => null,
            PrimitiveOperator.Divide => left / right,
            PrimitiveOperator.Remainder => left % right,
            PrimitiveOperator.Power => Power(left, right),
            _ => throw new UnreachableException(),
        };

    /// <summary>Whether the result can be larger than both operands.</summary>
    public static bool CanGrow(PrimitiveOperator operation) =>
        operation is PrimitiveOperator.Add or PrimitiveOperator.Multiply or PrimitiveOperator.Power;

    private static long Saturate(Int128 number) => (long)Int128.Min(number, TooLarge);

    private static long Multiply(long left, long right) => Saturate((Int128)left * right);

    /// <summary>By repeated squaring.</summary>
    private static long Power(long number, long exponent)
    {
        var result = 1L;
        for (var bits = exponent; bits > 0; bits /= 2)
        {
            if (long.IsOddInteger(bits))
                result = Multiply(result, number);
            number = Multiply(number, number);
        }

        return result;
    }
}
