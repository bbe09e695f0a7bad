using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Numbers;

/// <summary>
/// Arithmetic on <c>Nat</c>. On known numbers it emits nothing. Otherwise it emits one assignment,
/// to a counter that the operands' ranges give the size of. A null result means that the path stops.
/// <code>
/// a * b    with a in 0..7 and b in 1..3    ⇒    uint[5] t = a * b, in 0..21
/// </code>
/// </summary>
internal sealed class NatArithmetic(SpecialisationContext context)
{
    private const long Limit = PartialNat.Limit;

    /// <summary>Any base from 2 up is past the limit at this power.</summary>
    private const int MaxExponent = 62;

    private readonly Choices choices = new(context);

    public PartialNat? Add(PartialNat a, PartialNat b, SymbolicState state)
    {
        var max = (Int128)a.Max + b.Max;
        if (max > Limit)
        {
            var room = Difference(PartialNat.Of(Limit), b, state);
            if (context.OverflowIf(room.IsLessThan(a), state) == Flow.Stops)
                return null;
        }

        return Sum(a, b, Interval.OfNats((Int128)a.Min + b.Min, max), state);
    }

    /// <summary>A sum that is known to lie in a range.</summary>
    public PartialNat Sum(PartialNat a, PartialNat b, Interval range, SymbolicState state)
    {
        if (range.IsSingleton)
            return PartialNat.Of(range.Min);
        if (a.IsKnown)
            return b.Plus(a.Min).Within(range.Min, range.Max);
        if (b.IsKnown)
            return a.Plus(b.Min).Within(range.Min, range.Max);

        var sum = SumOf(a).Plus(SumOf(b));
        return EmitLinear(ArithmeticOperator.Add, a, b, range, sum, state);
    }

    public PartialNat? Subtract(PartialNat a, PartialNat b, SymbolicState state)
    {
        if (a.Min < b.Max && AbortIfNegative(a, b, state) == Flow.Stops)
            return null;
        return Difference(state.PathCondition.Narrow(a), state.PathCondition.Narrow(b), state);
    }

    /// <summary>A difference that is known not to be negative.</summary>
    public PartialNat Difference(PartialNat a, PartialNat b, SymbolicState state)
    {
        var range = Interval.OfNats(a.Min - b.Max, a.Max - b.Min);
        if (range.IsSingleton)
            return PartialNat.Of(range.Min);
        if (b.IsKnown)
            return a.Plus(-b.Min).Within(range.Min, range.Max);

        var difference = SumOf(a).Minus(SumOf(b));
        return EmitLinear(ArithmeticOperator.Subtract, a, b, range, difference, state);
    }

    public PartialNat? Multiply(PartialNat a, PartialNat b, SymbolicState state)
    {
        if (b.IsKnown && !a.IsKnown)
            return Multiply(b, a, state);

        var max = (Int128)a.Max * b.Max;
        if (max > Limit && CheckProduct(a, b, state) == Flow.Stops)
            return null;

        var range = Interval.OfNats((Int128)a.Min * b.Min, max);
        if (!a.IsKnown || range.IsSingleton)
            return Emit(ArithmeticOperator.Multiply, a, b, range, state);
        if (a.Min == 1)
            return b;
        return EmitLinear(ArithmeticOperator.Multiply, a, b, range, SumOf(b).Times(a.Min), state);
    }

    public PartialNat? Divide(PartialNat a, PartialNat b, SymbolicState state)
    {
        if (NonZero(b, state) is not { } divisor)
            return null;
        return Quotient(a, divisor, state);
    }

    public PartialNat? Remainder(PartialNat a, PartialNat b, SymbolicState state)
    {
        state.Frame.Landmarks?.Record(a, b, state.PathCondition.Operands);
        if (NonZero(b, state) is not { } divisor)
            return null;
        if (a.Max < divisor.Min)
            return a;
        if (divisor.IsKnown && a.Min / divisor.Min == a.Max / divisor.Min)
            return a.Plus(a.Min % divisor.Min - a.Min);

        Interval range = new(0, Math.Min(a.Max, divisor.Max - 1));
        return Emit(ArithmeticOperator.Remainder, a, divisor, range, state);
    }

    public PartialNat? Power(PartialNat a, PartialNat exponent, SymbolicState state)
    {
        if (exponent.IsKnown)
            return Power(a, exponent.Min, state);
        if (a.IsKnown && a.Min > 1 && long.IsPow2(a.Min))
            return PowerOfTwo(long.Log2(a.Min), exponent, state);

        // OpenQASM's ** is of no use, since the QDK does not lower it.
        var isHuge = exponent.AtLeast(MaxExponent);
        var highest = Math.Min(exponent.Max, MaxExponent);
        var small = exponent.Within(Math.Min(exponent.Min, highest), highest);
        return (PartialNat?)
            choices.Between(
                isHuge,
                RaisedTo(MaxExponent),
                arm => choices.ByValue(small, RaisedTo, arm),
                state
            );

        Computation RaisedTo(long value) => arm => Power(a, value, arm);
    }

    private LinearSum SumOf(PartialNat number) => context.Sums.Of(number.Value);

    /// <summary>By repeated squaring.</summary>
    private PartialNat? Power(PartialNat a, long exponent, SymbolicState state)
    {
        if (exponent == 0)
            return PartialNat.Of(1);
        if (exponent == 1 || a.Max <= 1)
            return a;
        if (Power(a, exponent / 2, state) is not { } root)
            return null;
        if (Multiply(root, root, state) is not { } square)
            return null;
        if (long.IsEvenInteger(exponent))
            return square;
        return Multiply(square, a, state);
    }

    private PartialNat? PowerOfTwo(long logarithm, PartialNat exponent, SymbolicState state)
    {
        var maxExponent = (MaxExponent - 1) / logarithm;
        if (context.OverflowIf(exponent.AtLeast(maxExponent + 1), state) == Flow.Stops)
            return null;

        exponent = exponent.Within(exponent.Min, Math.Min(exponent.Max, maxExponent));
        var distance = Multiply(PartialNat.Of(logarithm), exponent, state)!;
        Interval range = new(1L << (int)distance.Min, 1L << (int)distance.Max);
        return Emit(ArithmeticOperator.ShiftLeft, PartialNat.Of(1), distance, range, state);
    }

    /// <summary>Tests by a division, since the product itself might wrap.</summary>
    private Flow CheckProduct(PartialNat a, PartialNat b, SymbolicState state)
    {
        var positive = a.Within(Math.Max(1, a.Min), a.Max);
        var divisor = (PartialNat)choices.Between(a.AtLeast(1), positive, PartialNat.Of(1), state);
        var room = Quotient(PartialNat.Of(Limit), divisor, state);
        return context.OverflowIf(room.IsLessThan(b), state);
    }

    private Flow AbortIfNegative(PartialNat a, PartialNat b, SymbolicState state) =>
        context.AbortIf(NatComparison.Less(a, b, context), state, () => $"{a} - {b} is below zero");

    private PartialNat? NonZero(PartialNat divisor, SymbolicState state)
    {
        if (divisor.Min > 0)
            return divisor;
        if (context.AbortIf(!divisor.AtLeast(1), state, () => "this divides by zero") == Flow.Stops)
            return null;
        return divisor.Within(Math.Max(1, divisor.Min), divisor.Max);
    }

    private PartialNat Quotient(PartialNat a, PartialNat divisor, SymbolicState state)
    {
        if (divisor.Max == 1)
            return a;

        Interval range = new(a.Min / divisor.Max, a.Max / divisor.Min);
        return Emit(ArithmeticOperator.Divide, a, divisor, range, state);
    }

    /// <summary>Terms may cancel, as in <c>(n + 3) - n</c>, and then nothing is emitted.</summary>
    private PartialNat EmitLinear(
        ArithmeticOperator sign,
        PartialNat a,
        PartialNat b,
        Interval range,
        LinearSum sum,
        SymbolicState state
    )
    {
        if (CounterSums.IsSmall(sum) && sum.AsNumber() is { } number)
        {
            var narrowed = range.Intersect(state.PathCondition.RangeOf(number));
            if (!narrowed.IsEmpty)
                return new PartialNat(number, range).Within(narrowed.Min, narrowed.Max);
        }

        var result = Emit(sign, a, b, range, state);
        if (result.Value.Counter is { } counter)
            context.Sums.Record(counter, sum);
        return result;
    }

    private PartialNat Emit(
        ArithmeticOperator sign,
        PartialNat a,
        PartialNat b,
        Interval range,
        SymbolicState state
    )
    {
        if (range.IsSingleton)
            return PartialNat.Of(range.Min);

        var counter = context.Names.NewCounter(NameHint.None, range.Max);
        Arithmetic value = new(sign, a.Value, b.Value, range.Max);
        state.Emit(new Assign(counter, value) { Span = context.CurrentSpan });
        state.PathCondition.Operands?.Record(counter, sign, a, b);
        return new PartialNat(new Number(counter, 0), range);
    }
}
