using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>Remembers a state as it is now, so that it can be taken back there, once.</summary>
internal readonly struct Checkpoint(SymbolicState state)
{
    private readonly int operationCount = state.Operations.Count;
    private readonly Dictionary<Variable, PartialValue> variables = new(state.Variables);
    private readonly Frame frame = state.Frame;
    private readonly long qubitBalance = state.QubitBalance;
    private readonly PathCondition pathCondition = state.PathCondition;
    private readonly ImmutableHashSet<Decision> decisions = state.Decisions;

    /// <summary>A copy of the state as it was, which can be committed after <see cref="Restore"/>.</summary>
    public SymbolicState StartTrial() =>
        new()
        {
            Variables = new(variables),
            PathCondition = pathCondition,
            Frame = frame,
            QubitBalance = qubitBalance,
            BranchDepth = state.BranchDepth,
        };

    public void Restore()
    {
        state.Operations.RemoveRange(operationCount, state.Operations.Count - operationCount);
        state.Variables = variables;
        state.PathCondition = pathCondition;
        state.Frame = frame;
        state.QubitBalance = qubitBalance;
        state.Decisions = decisions;
    }
}
