using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Numbers;

/// <summary>Compares numbers. Two that differ by a constant are compared now, whatever their ranges.</summary>
internal static class NatComparison
{
    public static Condition Less(PartialNat a, PartialNat b, SpecialisationContext context)
    {
        if (ConstantDifference(a, b, context) is { } difference)
            return Condition.Of(difference < 0);
        return a.IsLessThan(b);
    }

    public static Condition Equal(PartialNat a, PartialNat b, SpecialisationContext context)
    {
        if (ConstantDifference(a, b, context) is { } difference)
            return Condition.Of(difference == 0);
        return a.IsEqualTo(b);
    }

    private static Int128? ConstantDifference(PartialNat a, PartialNat b, SpecialisationContext context)
    {
        if (a.IsKnown || b.IsKnown)
            return null;

        var difference = context.Sums.Of(a.Value).Minus(context.Sums.Of(b.Value));
        if (!difference.Terms.IsEmpty)
            return null;
        return difference.Constant;
    }
}
