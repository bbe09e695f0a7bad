using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>Computes a value on a path, and changes no variable. Null means that the path stops.</summary>
internal delegate PartialValue? Computation(SymbolicState state);

/// <summary>Branches that the compiler makes by itself, to compute one value by cases.</summary>
internal sealed class Choices(SpecialisationContext context)
{
    public PartialValue Between(Condition condition, PartialValue a, PartialValue b, SymbolicState state) =>
        Between(condition, _ => a, _ => b, state)!;

    public PartialValue? Between(
        Condition condition,
        Computation then,
        Computation otherwise,
        SymbolicState state
    )
    {
        if (state.PathCondition.TryDecide(condition, out var holds))
            return holds ? then(state) : otherwise(state);

        context.ConsumeFuel(Thresholds.BranchFuel);
        var thenArm = state.Fork(condition);
        var elseArm = state.Fork(!condition);
        var a = then(thenArm);
        var b = otherwise(elseArm);

        var joined = a ?? b;
        if (a is not null && b is not null)
            joined = new ValueJoin(context, condition, thenArm, elseArm).Join(a, b, NameHint.None);

        Branch branch = new(condition, [.. thenArm.Operations], [.. elseArm.Operations]);
        state.Emit(branch with { Span = context.CurrentSpan });
        return joined;
    }

    /// <summary>A binary search for the value of a number, with a computation at each leaf.</summary>
    public PartialValue? ByValue(PartialNat number, Func<long, Computation> at, SymbolicState state)
    {
        if (number.IsKnown)
            return at(number.Min)(state);

        var middle = number.Min + (number.Max - number.Min + 1) / 2;
        var upper = number.Within(middle, number.Max);
        var lower = number.Within(number.Min, middle - 1);
        return Between(
            number.AtLeast(middle),
            arm => ByValue(upper, at, arm),
            arm => ByValue(lower, at, arm),
            state
        );
    }
}
