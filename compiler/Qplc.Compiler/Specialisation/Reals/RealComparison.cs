using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Reals;

/// <summary>Compares two reals: now, as floats, or by the cases of the bits that they depend on.</summary>
internal static class RealComparison
{
    public static Condition Of(
        Relation relation,
        PartialReal a,
        PartialReal b,
        SymbolicState state,
        SpecialisationContext context
    )
    {
        if (a is KnownReal && b is KnownReal)
            return Decide([a, b]);

        Floats floats = new(context);
        var canCompute = context.Options.Target.HasFloats && floats.CanCompute(a) && floats.CanCompute(b);
        var isOpen = a.Has(RealTraits.Open) || b.Has(RealTraits.Open);
        var prefersFloats = canCompute && floats.PrefersComputing(a) && floats.PrefersComputing(b);
        if (!isOpen && !prefersFloats)
        {
            var maxWork = CaseAnalysis.Budget(hasAnotherWay: canCompute);
            if (CaseAnalysis.TryRun([a, b], state.PathCondition, maxWork) is { } cases)
                return cases.ToCondition(Decide);
        }

        if (!canCompute)
            throw floats.Refusal("this comparison", a, b);
        return new Comparison(relation, floats.Compute(a, state), floats.Compute(b, state));

        Condition Decide(ImmutableArray<PartialReal> known)
        {
            var left = ((KnownReal)known[0]).Value;
            var right = ((KnownReal)known[1]).Value;
            return Condition.Of(relation == Relation.Less ? left < right : left == right);
        }
    }
}
