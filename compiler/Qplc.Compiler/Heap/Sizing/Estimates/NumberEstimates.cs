using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;
using Ranges = System.Collections.Immutable.ImmutableDictionary<int, Qplc.Compiler.PartialValues.Interval>;

namespace Qplc.Compiler.Heap.Sizing.Estimates;

/// <summary>The operators of the source, on estimates. A null result means that every run aborts.</summary>
internal static class NumberEstimates
{
    /// <summary>Stands for any number that no counter can hold.</summary>
    public const long TooLarge = PartialNat.Limit + 1;

    public static Estimate? Apply(PrimitiveOperator sign, Estimate first, Estimate second) =>
        (first, second) switch
        {
            (NumberEstimate a, NumberEstimate b) => OfNumbers(sign, a, b),
            (SumEstimate a, SumEstimate b) => OfBits(sign, a, b),
            (RealEstimate(double a), RealEstimate(double b)) => OfReals(sign, a, b),
            _ => Estimate.AnyBit,
        };

    /// <summary>The range of a difference, or of zero where the second is the larger.</summary>
    public static Interval Monus(Interval a, Interval b)
    {
        var min = Math.Max(0, a.Min - b.Max);
        var max = Math.Max(0, a.Max - b.Min);
        return new(min, max);
    }

    private static SumEstimate? OfReals(PrimitiveOperator sign, double a, double b)
    {
        var holds = sign == PrimitiveOperator.Less ? a < b : a == b;
        return Estimate.Bit(mayBeClear: !holds, mayBeSet: holds);
    }

    private static SumEstimate? OfBits(PrimitiveOperator sign, SumEstimate a, SumEstimate b)
    {
        switch (sign)
        {
            case PrimitiveOperator.Not:
                return Not(a);
            case PrimitiveOperator.And:
                return And(a, b);
            case PrimitiveOperator.Or:
                return Not(And(Not(a), Not(b)));
            default:
                var mayAgree = MayBothBeSet(a, b) || MayBothBeSet(Not(a), Not(b));
                var mayDiffer = MayBothBeSet(a, Not(b)) || MayBothBeSet(Not(a), b);
                return Estimate.Bit(mayDiffer, mayAgree);
        }
    }

    private static bool MayBothBeSet(SumEstimate a, SumEstimate b) =>
        a.Right is not null && b.Right is not null;

    private static SumEstimate Not(SumEstimate bit) =>
        new(bit.Right, bit.Left) { IfLeft = bit.IfRight, IfRight = bit.IfLeft };

    private static SumEstimate And(SumEstimate a, SumEstimate b)
    {
        var both = a.IfRight;
        foreach (var (identity, range) in b.IfRight)
            both = both.SetItem(identity, both.GetValueOrDefault(identity, range).Intersect(range));

        var mayBeClear = a.Left is not null || b.Left is not null;
        return Estimate.Bit(mayBeClear, MayBothBeSet(a, b))! with { IfRight = both };
    }

    private static Estimate? OfNumbers(PrimitiveOperator sign, NumberEstimate a, NumberEstimate b)
    {
        if (sign == PrimitiveOperator.Less)
            return Less(a, b);
        if (sign == PrimitiveOperator.Equal)
            return Equal(a, b);
        if (Calculate(sign, a.Range, b.Range) is { } range)
            return new NumberEstimate(range);
        return null;
    }

    private static SumEstimate Less(NumberEstimate a, NumberEstimate b)
    {
        var (x, y) = (a.Range, b.Range);
        var belowY = x with { Max = y.Max - 1 };
        var aboveX = y with { Min = x.Min + 1 };
        return Estimate.Bit(mayBeClear: x.Max >= y.Min, mayBeSet: x.Min < y.Max)! with
        {
            IfLeft = Implying(a, x with { Min = y.Min }, b, y with { Max = x.Max }),
            IfRight = Implying(a, belowY, b, aboveX),
        };
    }

    private static SumEstimate Equal(NumberEstimate a, NumberEstimate b)
    {
        var (x, y) = (a.Range, b.Range);
        var shared = x.Intersect(y);
        return Estimate.Bit(mayBeClear: !x.Hull(y).IsSingleton, mayBeSet: !shared.IsEmpty)! with
        {
            IfLeft = Implying(a, Without(x, y), b, Without(y, x)),
            IfRight = Implying(a, shared, b, shared),
        };
    }

    /// <summary>A range can lose a known number only at one of its ends.</summary>
    private static Interval Without(Interval range, Interval other)
    {
        if (other.IsSingleton && other.Min == range.Min)
            return range with { Min = range.Min + 1 };
        if (other.IsSingleton && other.Max == range.Max)
            return range with { Max = range.Max - 1 };
        return range;
    }

    private static Ranges Implying(NumberEstimate a, Interval ofA, NumberEstimate b, Interval ofB)
    {
        var ranges = Ranges.Empty;
        if (a.Identity != 0)
            ranges = ranges.SetItem(a.Identity, ofA);
        if (b.Identity != 0)
            ranges = ranges.SetItem(b.Identity, ofB);
        return ranges;
    }

    private static Interval? Calculate(PrimitiveOperator sign, Interval a, Interval b) =>
        sign switch
        {
            PrimitiveOperator.Add => AtBothEnds(a, b, (x, y) => x + y),
            PrimitiveOperator.Multiply => AtBothEnds(a, b, (x, y) => x * y),
            PrimitiveOperator.Power => Power(a, b),
            PrimitiveOperator.Subtract when a.Max < b.Min => null,
            PrimitiveOperator.Subtract => Monus(a, b),
            PrimitiveOperator.Divide or PrimitiveOperator.Remainder when b.Max == 0 => null,
            PrimitiveOperator.Divide => Quotient(a, b with { Min = Math.Max(1, b.Min) }),
            PrimitiveOperator.Remainder => Remainder(a, b),
            _ => throw new UnreachableException($"{sign} does not take numbers."),
        };

    /// <summary>For an operation that grows with each operand.</summary>
    private static Interval AtBothEnds(Interval a, Interval b, Func<Int128, Int128, Int128> calculate)
    {
        var min = Saturate(calculate(a.Min, b.Min));
        var max = Saturate(calculate(a.Max, b.Max));
        return new(min, max);
    }

    private static Interval Quotient(Interval a, Interval b) => new(a.Min / b.Max, a.Max / b.Min);

    private static long Saturate(Int128 value) => (long)Int128.Min(value, TooLarge);

    private static Interval Remainder(Interval a, Interval b)
    {
        if (a.IsSingleton && b.IsSingleton)
            return new(a.Min % b.Min, a.Min % b.Min);
        if (a.Max < b.Min)
            return a;
        return new(0, Math.Min(a.Max, b.Max - 1));
    }

    /// <summary>A power grows with each operand, except that 0 ^ 0 is more than 0 ^ 1.</summary>
    private static Interval Power(Interval a, Interval b)
    {
        long[] exponents = [b.Min, b.Max];
        var min = exponents.Min(exponent => Power(a.Min, exponent));
        var max = exponents.Max(exponent => Power(a.Max, exponent));
        return new(min, max);
    }

    private static long Power(long a, long exponent)
    {
        if (a <= 1 && exponent > 0)
            return a;

        var product = 1L;
        for (var i = 0; i < exponent && product < TooLarge; i++)
            product = Saturate((Int128)product * a);
        return product;
    }
}
