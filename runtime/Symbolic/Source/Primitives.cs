using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>The core's operations on bits and numbers, for symbolic values.</summary>
internal sealed class Primitives(BitLogic logic, ValueAlgebra algebra, StepBudget budget)
{
    private static readonly int MaxBits = BitOperations.Log2((ulong)NatArithmetic.TooLarge);

    private readonly Arithmetic arithmetic = algebra.Arithmetic;

    /// <summary>The runs in which an operation aborts.</summary>
    public Bit Aborts(PrimitiveOperator operation, SymbolicValue left, SymbolicValue right) =>
        operation switch
        {
            PrimitiveOperator.Subtract => IsLess(left, right),
            PrimitiveOperator.Divide or PrimitiveOperator.Remainder => !algebra.AsSum(right).IsRight,
            _ => Bit.False,
        };

    /// <summary>The result in the runs of a guard, none of which may abort.</summary>
    public SymbolicValue Apply(PrimitiveOperator operation, SymbolicValue a, SymbolicValue b, Guard guard) =>
        operation switch
        {
            PrimitiveOperator.Not => SumValue.Of(!BitOf(a)),
            PrimitiveOperator.And => SumValue.Of(logic.And(BitOf(a), BitOf(b))),
            PrimitiveOperator.Or => SumValue.Of(logic.Or(BitOf(a), BitOf(b))),
            PrimitiveOperator.Equal => SumValue.Of(AreEqual(a, b)),
            PrimitiveOperator.Less => SumValue.Of(IsLess(a, b)),
            _ => Natural(Compute(operation, algebra.AsNumber(a), algebra.AsNumber(b), guard), guard),
        };

    private static Bit BitOf(SymbolicValue bit) => ((SumValue)bit).IsRight;

    /// <summary>Outside the guard a result may be anything, and it must still be a <c>Nat</c> there.</summary>
    private static NumberValue Natural(Word number, Guard guard)
    {
        if (number.IsKnown && number.Value < NatArithmetic.TooLarge)
            return new(number);

        for (var digit = MaxBits; digit < number.Width; digit++)
        {
            if (!guard.Within(number[digit]).IsFalse)
                throw new DeclinedException("a number grows too large");
        }

        return new(number.Truncate(Math.Min(MaxBits, number.Width - 1)));
    }

    private static Word ComputeKnown(PrimitiveOperator operation, BigInteger a, BigInteger b) =>
        Word.Of(NatArithmetic.Apply(operation, (long)a, (long)b).GetValueOrDefault());

    private Word Compute(PrimitiveOperator operation, Word a, Word b, Guard guard)
    {
        if (a.IsKnown && b.IsKnown)
            return ComputeKnown(operation, a.Value, b.Value);

        return operation switch
        {
            PrimitiveOperator.Add => arithmetic.Add(a, b),
            PrimitiveOperator.Subtract => arithmetic.Subtract(a, b),
            PrimitiveOperator.Multiply => arithmetic.Multiply(a, b),
            PrimitiveOperator.Divide => arithmetic.Divide(a, b).Quotient,
            PrimitiveOperator.Remainder => arithmetic.Divide(a, b).Remainder,
            PrimitiveOperator.Power => Power(a, b, guard),
            _ => throw new UnreachableException(),
        };
    }

    private Word Power(Word number, Word exponent, Guard guard)
    {
        return arithmetic.Map(number, guard, WithNumber);

        Word WithNumber(BigInteger a, Guard runs) =>
            arithmetic.Map(exponent, runs, (b, _) => ComputeKnown(PrimitiveOperator.Power, a, b));
    }

    private Bit IsLess(SymbolicValue a, SymbolicValue b)
    {
        if (a is FloatValue first)
            return Bit.Of(first.Number < ((FloatValue)b).Number);
        return arithmetic.IsLess(algebra.AsNumber(a), algebra.AsNumber(b));
    }

    /// <summary>A null is a side of a sum that no run is on.</summary>
    private Bit AreEqual(SymbolicValue? left, SymbolicValue? right)
    {
        if (left is null || right is null || left == right)
            return Bit.True;
        if (DeepStack.IsLow)
            return DeepStack.Continue(AreEqual, left, right);

        budget.Spend();
        return (left, right) switch
        {
            (FloatValue a, FloatValue b) => Bit.Of(a.Number == b.Number),
            (NumberValue a, NumberValue b) => arithmetic.AreEqual(a.Number, b.Number),
            (PairValue a, PairValue b) => AreEqual(a, b),
            _ => AreEqual(algebra.AsSum(left), algebra.AsSum(right)),
        };
    }

    private Bit AreEqual(PairValue a, PairValue b) =>
        logic.And(AreEqual(a.First, b.First), AreEqual(a.Second, b.Second));

    private Bit AreEqual(SumValue a, SumValue b)
    {
        var areOnOneSide = logic.Xor(a.IsRight, !b.IsRight);
        var onLeft = AreEqual(a.Left, b.Left);
        var onRight = AreEqual(a.Right, b.Right);
        return logic.And(areOnOneSide, logic.Select(a.IsRight, onRight, onLeft));
    }
}
