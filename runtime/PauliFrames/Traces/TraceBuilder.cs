using Qplc.Runtime.PauliFrames.Batches;
using Qplc.Runtime.PauliFrames.Operations;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>
/// Adds operations to a trace, and runs each on a batch as it goes, so that the trace can follow
/// the way that most of those shots take.
/// </summary>
/// <remarks>
/// A <i>step</i> is a measurement, a reset or a gate on several qubits. Two paths agree on their
/// steps up to where they part, but may leave out different errors between them. So shots leave only
/// straight after a step, and the errors that follow it are held back until the next.
/// </remarks>
internal sealed class TraceBuilder
{
    private readonly ShotBatch batch;
    private readonly RowMap rows;
    private readonly BitLogic logic;
    private readonly TraceStart start;
    private readonly LogicCompiler compiler;
    private readonly int firstLane;
    private readonly List<FrameOperation> heldBack = [];

    /// <summary>Conditions that are the same in all the shots on this path.</summary>
    private readonly Dictionary<Bit, bool> decided = [];

    private int steps;

    public TraceBuilder(ShotBatch batch, RowMap rows, BitLogic logic, TraceStart start)
    {
        this.batch = batch;
        this.rows = rows;
        this.logic = logic;
        this.start = start;
        compiler = new(logic, rows, Add);
        firstLane = batch.LanesWhere(Signal.True)[0];
    }

    public Trace Trace { get; } = new();

    /// <summary>Whether the program has yet to reach the place at which the shots came in.</summary>
    private bool IsReplaying => steps < start.Steps;

    /// <summary>Whether a condition holds on this path. Shots in which it differs leave.</summary>
    public bool Follows(Bit condition)
    {
        if (condition.IsConstant)
            return condition.IsTrue;
        if (decided.TryGetValue(condition, out var holds))
            return holds;

        if (IsReplaying)
        {
            holds = logic.Evaluate(condition, coin => batch.Holds(new(rows.Record(coin)), firstLane));
        }
        else
        {
            var signal = compiler.SignalOf(condition);
            holds = 2 * batch.CountWhere(signal) > batch.Count;
            AddExit(signal.NegatedIf(holds), start.Coins);
        }

        decided[condition] = holds;
        decided[!condition] = !holds;
        return holds;
    }

    /// <summary>The shots in which something conditional happens. Null if none need it from here.</summary>
    public Signal? Where(Bit condition)
    {
        condition = Simplify(condition);
        if (IsReplaying || condition.IsFalse)
            return null;
        return compiler.SignalOf(condition);
    }

    /// <summary>A constant, if this path has decided the condition.</summary>
    public Bit Simplify(Bit condition)
    {
        if (decided.TryGetValue(condition, out var holds))
            return Bit.Of(holds);
        return condition;
    }

    public Signal SignalOf(Bit bit) => compiler.SignalOf(bit);

    public void AddError(RandomError error) => heldBack.Add(error);

    public void AddStep(List<FrameOperation> operations)
    {
        if (!IsReplaying)
        {
            heldBack.ForEach(Add);
            heldBack.Clear();
            operations.ForEach(Add);
        }

        steps++;
    }

    /// <summary>Ends the trace with an exit for each value of a parity that the front end needs.</summary>
    public void Split(SparseBits parity)
    {
        var isOdd = compiler.SignalOf(new(parity, DecisionDiagram.False));
        AddExit(isOdd, start.Coins.Assuming(parity, true));
        AddExit(Signal.True, start.Coins.Assuming(parity, false));
    }

    private void AddExit(Signal leaves, PathCoins coins)
    {
        SideExit exit = new(leaves, new(Math.Max(steps, start.Steps), coins));
        Trace.Exits.Add(exit);
        Add(exit);
    }

    private void Add(FrameOperation operation)
    {
        Trace.Operations.Add(operation);
        batch.MakeRoomForNewRows();
        operation.Run(batch);
    }
}
