using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>One arm of a run-time branch, after it has been evaluated.</summary>
internal readonly record struct EvaluatedArm(SymbolicState State, Flow Flow);

/// <summary>
/// Ends a run-time branch: emits it, and gives each variable one value for both arms.
/// </summary>
internal sealed class BranchMerger(SpecialisationContext context)
{
    /// <param name="state">The state before the branch, from which both arms were forked.</param>
    public Flow Merge(
        SymbolicState state,
        Condition condition,
        EvaluatedArm then,
        EvaluatedArm otherwise,
        SourceSpan span
    )
    {
        context.CurrentSpan = span;
        context.ConsumeFuel(Thresholds.BranchFuel + state.Variables.Count / Thresholds.VariablesPerFuel);
        if (then.Flow == Flow.Stops)
            state.ContinueFrom(otherwise.State);
        else if (otherwise.Flow == Flow.Stops)
            state.ContinueFrom(then.State);
        else
            Join(state, condition, then.State, otherwise.State);

        Block thenBlock = [.. then.State.Operations];
        Block elseBlock = [.. otherwise.State.Operations];
        state.Emit(new Branch(condition, thenBlock, elseBlock) { Span = span });
        state.AddDecisions(then.State.Decisions);
        state.AddDecisions(otherwise.State.Decisions);

        if (then.Flow == Flow.Continues)
            return Flow.Continues;
        return otherwise.Flow;
    }

    private void Join(SymbolicState state, Condition condition, SymbolicState then, SymbolicState otherwise)
    {
        var changed = then
            .Variables.Keys.Where(name => then.Variables[name] != otherwise.Variables[name])
            .ToList();
        QubitCount.Trim(changed, then);
        QubitCount.Trim(changed, otherwise);

        ValueJoin join = new(context, condition, then, otherwise);
        Dictionary<Variable, PartialValue> joined = new(then.Variables.Count);
        foreach (var (variable, value) in then.Variables)
            joined[variable] = join.Join(value, otherwise.Variables[variable], NameHint.Of(variable));

        state.Variables = joined;
        state.QubitBalance = Math.Max(then.QubitBalance, otherwise.QubitBalance);
    }
}
