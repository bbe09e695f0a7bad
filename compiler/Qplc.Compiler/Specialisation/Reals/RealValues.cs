using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Reals;

/// <summary>
/// Evaluates <c>x = formula</c>. It emits only the check that the value is a real number, where a
/// measurement could make it something else. An open input is taken to have a value that works.
/// </summary>
internal sealed class RealValues(SpecialisationContext context)
{
    private const string Failure = "this is not a finite real number";

    public Flow Evaluate(RealValue term, SymbolicState state)
    {
        var variables = FormulaReader.ValuesOf([term.Formula], state);
        FormulaReader reader = new(variables);
        var value = reader.Read(term.Formula, []);
        if (value is not null && reader.Divisors.Count == 0)
        {
            state.Variables[term.Target] = value;
            return Flow.Continues;
        }

        var maxWork = CaseAnalysis.Budget(hasAnotherWay: value is not null);
        if (CaseAnalysis.TryRun([.. variables.Values], state.PathCondition, maxWork) is { } cases)
            return EvaluateByCases(term, [.. variables.Keys], cases, state);
        if (value is null)
            throw new Floats(context).Refusal("this value", variables.Values);

        state.Variables[term.Target] = value;
        return context.AbortIf(AnyIsZero(reader.Divisors, state, context), state, () => Failure);
    }

    public static Condition AnyIsZero(
        List<PartialReal> divisors,
        SymbolicState state,
        SpecialisationContext context
    )
    {
        return Condition.Any([.. divisors.Select(IsZero)]);

        Condition IsZero(PartialReal divisor)
        {
            if (divisor is CountedReal counted)
                return !counted.Number.AtLeast(1);
            return RealComparison.Of(Relation.Equal, divisor, new KnownReal(0), state, context);
        }
    }

    private Flow EvaluateByCases(
        RealValue term,
        List<Variable> variables,
        CaseTree cases,
        SymbolicState state
    )
    {
        context.ConsumeFuel(cases.LeafCount);
        state.Variables[term.Target] = cases.ToReal(values => ValueAt(values) ?? new KnownReal(0));
        var fails = cases.ToCondition(values => Condition.Of(ValueAt(values) is null));
        return context.AbortIf(context.Shorten(fails, state), state, () => Failure);

        PartialReal? ValueAt(ImmutableArray<PartialReal> values) =>
            new FormulaReader(variables.Zip(values).ToDictionary()).Read(term.Formula, []);
    }
}
