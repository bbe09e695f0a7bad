using Qplc.Compiler.CoreTerms;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Joins;

/// <summary>
/// The variables that a run-time branch does not mention. They wait outside the state while its
/// arms are forked and joined. Otherwise n branches among n variables would take quadratic time.
/// </summary>
internal sealed class Bystanders
{
    /// <summary>A smaller table is copied faster than a branch is searched.</summary>
    private const int MinVariables = 256;

    private readonly Dictionary<Variable, PartialValue> waiting;

    private Bystanders(Dictionary<Variable, PartialValue> waiting) => this.waiting = waiting;

    /// <summary>Returns null, and changes nothing, if that would not pay or would not be safe.</summary>
    public static Bystanders? SetAside(Case choice, SymbolicState state)
    {
        // A limit on a list is checked in terms that do not mention the list.
        if (state.Variables.Count < MinVariables || !state.Frame.ListLimits.IsEmpty)
            return null;

        List<Variable> mentioned = [];
        foreach (var (term, _) in choice.DescendantsAndSelf())
        {
            if (MentionedBy(term) is not { } variables)
                return null;
            mentioned.AddRange(variables);
        }

        var waiting = state.Variables;
        state.Variables = [];
        foreach (var variable in mentioned)
        {
            if (waiting.Remove(variable, out var value))
                state.Variables[variable] = value;
        }

        return new(waiting);
    }

    public void Rejoin(SymbolicState state)
    {
        foreach (var (variable, value) in state.Variables)
            waiting[variable] = value;
        state.Variables = waiting;
    }

    /// <summary>Returns null for a term that may look at other variables too, as a loop does.</summary>
    private static IEnumerable<Variable>? MentionedBy(Term term) =>
        term switch
        {
            Unitary gate => gate.Qubits.Concat(gate.Gate.Arguments.SelectMany(angle => angle.Variables())),
            Copy copy => [copy.Source, copy.Target],
            NewUnit or NewQubit or Numeral or Move or Discard or Measure => ConsumedOrBound(term),
            Inject or Pair or Unpair or Fold or Unfold or Primitive => ConsumedOrBound(term),
            Sequence or Case or Call or Abort or Impossible => ConsumedOrBound(term),
            _ => null,
        };

    private static Variable[] ConsumedOrBound(Term term)
    {
        var use = VariableUse.Of(term);
        return [.. use.Consumed, .. use.Bound];
    }
}
