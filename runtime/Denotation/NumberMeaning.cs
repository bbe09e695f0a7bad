using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Gates;
using Qplc.Runtime.Denotation.Domains;

namespace Qplc.Runtime.Denotation;

/// <summary>
/// The partial functions that the operators on bits and numbers denote. They use exact integers,
/// and share no arithmetic on <c>Nat</c> with the interpreter.
/// </summary>
internal static class NumberMeaning
{
    private const int MaxBits = 62;

    /// <summary>
    /// Null where the operation aborts. The result may be <see cref="IsTooLarge"/>.
    /// </summary>
    public static Summand? Apply(Primitive primitive, Func<Variable, Summand> read)
    {
        var left = read(primitive.Operands[0]);
        var right = read(primitive.Operands[^1]);
        if (primitive.ResultType == QplType.Bit)
            return Summand.Bit(Decide(primitive, left, right));
        if (Calculate(primitive.Operator, left.Number, right.Number) is not { } result)
            return null;
        return Summand.Numeral((long)BigInteger.Min(result, 1L << MaxBits));
    }

    /// <summary>
    /// Whether a result stands for a number that is past the limit on a <c>Nat</c>.
    /// </summary>
    public static bool IsTooLarge(Summand result) => result.Number >= 1L << MaxBits;

    /// <summary>Null unless the value is a finite real number.</summary>
    public static Summand? Evaluate(Formula formula, Func<Variable, Summand> read)
    {
        var value = Formulas.Evaluate(formula, [], variable => read(variable).ToDouble());
        if (Formulas.AsReal(value) is not { } real)
            return null;
        return Summand.Real(real);
    }

    private static bool Decide(Primitive primitive, Summand left, Summand right) =>
        primitive.Operator switch
        {
            PrimitiveOperator.Not => !IsSet(left),
            PrimitiveOperator.And => IsSet(left) && IsSet(right),
            PrimitiveOperator.Or => IsSet(left) || IsSet(right),
            PrimitiveOperator.Equal => left.Equals(right),
            PrimitiveOperator.Less when primitive.OperandType is RealType => left.ToDouble()
                < right.ToDouble(),
            PrimitiveOperator.Less => left.Number < right.Number,
            _ => throw new UnreachableException(),
        };

    private static bool IsSet(Summand bit) => bit.Open().Side == Side.Right;

    private static BigInteger? Calculate(PrimitiveOperator operation, BigInteger left, BigInteger right) =>
        operation switch
        {
            PrimitiveOperator.Add => left + right,
            PrimitiveOperator.Subtract when left < right => null,
            PrimitiveOperator.Subtract => left - right,
            PrimitiveOperator.Multiply => left * right,
            PrimitiveOperator.Divide or PrimitiveOperator.Remainder when right.IsZero => null,
            PrimitiveOperator.Divide => left / right,
            PrimitiveOperator.Remainder => left % right,

            // From this exponent on, a power is 0, 1 or too large.
            PrimitiveOperator.Power => BigInteger.Pow(left, (int)BigInteger.Min(right, MaxBits)),
            _ => throw new UnreachableException(),
        };
}
