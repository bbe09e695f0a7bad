using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Lowering;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// The variables that a loop or a run-time branch does not mention. They wait outside the state
/// while that is copied and joined. Otherwise n branches among n variables would take quadratic time.
/// </summary>
internal sealed class Bystanders
{
    /// <summary>A smaller table is copied faster than a branch is searched.</summary>
    private const int MinVariables = 256;

    private readonly Dictionary<Variable, PartialValue> waiting;

    /// <summary>A loop may lower the allowance to what the variables that it sees can hold.</summary>
    private readonly long qubitAllowance;

    private Bystanders(Dictionary<Variable, PartialValue> waiting, long qubitAllowance)
    {
        this.waiting = waiting;
        this.qubitAllowance = qubitAllowance;
    }

    /// <summary>Returns null, and changes nothing, if that would not pay or would not be safe.</summary>
    public static Bystanders? SetAside(Term root, SymbolicState state)
    {
        // A limit on a list is checked in terms that do not mention the list.
        if (state.Variables.Count < MinVariables || !state.Frame.ListLimits.IsEmpty)
            return null;

        var mentioned = root.DescendantsAndSelf().SelectMany(part => MentionedBy(part.Term));
        var waiting = state.Variables;
        state.Variables = [];
        foreach (var variable in mentioned)
        {
            if (waiting.Remove(variable, out var value))
                state.Variables[variable] = value;
        }

        return new(waiting, state.Frame.QubitAllowance);
    }

    public void Rejoin(SymbolicState state)
    {
        foreach (var (variable, value) in state.Variables)
            waiting[variable] = value;
        state.Variables = waiting;
        state.Frame = state.Frame with { QubitAllowance = qubitAllowance };
    }

    private static IEnumerable<Variable> MentionedBy(Term term)
    {
        if (term is Impossible)
            return [];
        return term.Uses().Select(use => use.Variable);
    }
}
