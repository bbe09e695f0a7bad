using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;
using Qplc.Language.Text;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// The state of evaluation along one path through the program: the live variables, what the path's
/// branches have decided, and the operations that have been emitted on it.
/// </summary>
internal sealed class SymbolicState
{
    public List<Operation> Operations { get; } = [];

    public Dictionary<Variable, PartialValue> Variables { get; set; } = [];

    public PathCondition PathCondition { get; set; } = PathCondition.None;

    public Frame Frame { get; set; } = Frame.Main;

    /// <summary>How many run-time branches enclose the path.</summary>
    public int BranchDepth { get; init; }

    /// <summary>
    /// The choices of strategy behind <see cref="Operations"/>. They go wherever the operations go,
    /// so those of an attempt that is thrown away are never logged.
    /// </summary>
    public ImmutableHashSet<Decision> Decisions { get; set; } = [];

    /// <summary>
    /// A ghost counter: no less than the qubits that any run on this path has made, less those
    /// that it has measured or discarded.
    /// </summary>
    public long QubitBalance { get; set; }

    /// <summary>The most qubits that the variables can hold between them.</summary>
    public long MaxQubits => Frame.QubitAllowance + QubitBalance;

    /// <summary>Whether every run that has not stopped comes this way, with just these values.</summary>
    public bool IsOnEveryRun => BranchDepth == 0 && !Frame.IsOverApproximate;

    /// <summary>Consumes a variable.</summary>
    public PartialValue Take(Variable variable)
    {
        if (!Variables.Remove(variable, out var value))
            throw new InvalidOperationException($"'{variable}' is not live.");
        return value;
    }

    /// <summary>A number that the program uses is not vacant, so its range is a fact.</summary>
    public PartialNat AssumePresent(PartialNat number)
    {
        if (number.IsKnown && number.Value.Counter is null)
            return number;

        PathCondition = PathCondition.AssumeInRange(number);
        return PathCondition.Narrow(number);
    }

    /// <summary>What an action that needs no variable emits, for the caller to put under a condition.</summary>
    public Block Collect(Action<SymbolicState> emit)
    {
        SymbolicState apart = new()
        {
            PathCondition = PathCondition,
            Frame = Frame,
            BranchDepth = BranchDepth + 1,
        };
        emit(apart);
        return [.. apart.Operations];
    }

    /// <summary>
    /// The state for the runs in which a condition holds. It has no operations yet.
    /// </summary>
    public SymbolicState Fork(Condition condition)
    {
        var isBranch = condition != Condition.True;
        return new SymbolicState
        {
            Variables = new(Variables),
            PathCondition = PathCondition.Assume(condition),
            Frame = Frame,
            BranchDepth = isBranch ? BranchDepth + 1 : BranchDepth,
            QubitBalance = QubitBalance,
        };
    }

    /// <summary>
    /// A copy to try something on. Either pass it to <see cref="Commit"/>, or drop it.
    /// </summary>
    public SymbolicState StartTrial() => Fork(Condition.True);

    public void Commit(SymbolicState trial)
    {
        Operations.AddRange(trial.Operations);
        AddDecisions(trial.Decisions);
        ContinueFrom(trial);
    }

    /// <summary>
    /// Takes over the variables and the knowledge of a state that was forked from this.
    /// </summary>
    public void ContinueFrom(SymbolicState other)
    {
        Variables = other.Variables;
        PathCondition = other.PathCondition;
        QubitBalance = other.QubitBalance;
    }

    public void AddDecisions(ImmutableHashSet<Decision> decisions)
    {
        if (!decisions.IsEmpty)
            Decisions = Decisions.Union(decisions);
    }

    public void Emit(Operation operation) => Operations.Add(InCurrentCall(operation));

    /// <summary>Emits operations that run only where a condition holds.</summary>
    public void EmitIf(Condition condition, params Block operations)
    {
        if (operations.IsEmpty)
            return;
        if (!PathCondition.TryDecide(condition, out var holds))
            Emit(new Branch(condition, operations, []) { Span = operations[0].Span });
        else if (holds)
            Operations.AddRange(operations.Select(InCurrentCall));
    }

    /// <summary>Gives up wires that are vacant on this path, and so in |0⟩.</summary>
    public void ReleaseVacant(IEnumerable<Wire> wires)
    {
        var vacant = wires.ToImmutableArray();
        if (!vacant.IsEmpty)
            Emit(new Release(vacant, AreClean: true));
    }

    /// <summary>
    /// The content of a sum that is on a given side on this path. The wires that only the other
    /// side uses are released. If the sum cannot be on that side, the path stops and the result is
    /// null.
    /// </summary>
    public PartialValue? Unwrap(PartialSum sum, bool isRight)
    {
        var content = sum.Side(isRight);
        if (content is null)
            Emit(new Stop(StopReason.Unreachable));
        else if (sum.Side(!isRight) is { HasWires: true } other)
            ReleaseVacant(other.Wires().Except(content.Wires()));
        return content;
    }

    /// <summary>An operation that is emitted again, as when arms are merged, keeps its call.</summary>
    private Operation InCurrentCall(Operation operation)
    {
        if (Frame.Call is not { } call)
            return operation;
        return InCall(operation, call);
    }

    private static Operation InCall(Operation operation, InlinedCall call)
    {
        if (operation.HasBlocks())
            return Locate(operation.WithBlocks(block => block.Map(Locate)));
        return Locate(operation);

        Operation Locate(Operation part)
        {
            if (part.Span.Source?.InlinedAt is not null)
                return part;
            return part with { Span = call.Enclose(part.Span) };
        }
    }
}
