using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Compiler.Specialisation.Termination;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>Looks at all the live variables at the head of a loop together.</summary>
internal static class LoopData
{
    public static ValueSummary Summarise(SymbolicState state)
    {
        ValueSummary total = default;
        var hash = 0L;
        foreach (var (variable, value) in state.Variables)
        {
            total = ValueSummary.OfPair(total, value.Summary);

            // A sum does not depend on the order of the variables, which changes between iterations.
            hash += StableHash.Mix(value.Summary.Hash, variable.Name);
        }

        return total with
        {
            Hash = hash,
        };
    }

    public static IEnumerable<InductivePart> InductiveParts(SymbolicState state) =>
        state.Variables.SelectMany(variable => InductivePart.AllIn(variable.Key.Name, variable.Value));
}
