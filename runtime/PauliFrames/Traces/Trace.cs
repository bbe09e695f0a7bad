using Qplc.Language.Diagnostics;
using Qplc.Runtime.PauliFrames.Batches;
using Qplc.Runtime.PauliFrames.Operations;
using Qplc.Runtime.Symbolic.Execution;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>
/// One path through a program, or the rest of one, as operations on a batch of shots. It has no
/// branches: shots that go another way leave by a <see cref="SideExit"/>.
/// </summary>
internal sealed class Trace
{
    public List<FrameOperation> Operations { get; } = [];

    public List<SideExit> Exits { get; } = [];

    /// <summary>What the shots that reach the end give. Null if none do, or if it was abandoned.</summary>
    public TraceResult? Result { get; set; }

    /// <summary>Whether the path could not be followed to its end.</summary>
    public bool IsAbandoned { get; set; }

    /// <summary>The fault that it was abandoned for, if it was one.</summary>
    public Diagnostic? Fault { get; set; }

    /// <summary>How many measurements and resets are random even without noise.</summary>
    public int RandomOutcomes { get; set; }

    public void Run(ShotBatch batch)
    {
        batch.MakeRoomForNewRows();
        foreach (var operation in Operations)
        {
            operation.Run(batch);
            if (batch.Count == 0)
                return;
        }
    }
}

/// <summary>Where a trace takes over from the one that shots have left.</summary>
/// <param name="Steps">How many measurements, resets and gates on several qubits they have done.</param>
/// <param name="Coins">What is known of their outcomes, for the front end.</param>
internal sealed record TraceStart(int Steps, PathCoins Coins)
{
    public static TraceStart Beginning { get; } = new(Steps: 0, PathCoins.AllFair);
}

/// <summary>Takes out the shots in which a signal is set, and keeps them for another trace.</summary>
internal sealed class SideExit(Signal leaves, TraceStart start) : FrameOperation
{
    private ShotBatch? waiting;

    public TraceStart Start => start;

    /// <summary>The trace that goes on from here. It is recorded when the first shots come.</summary>
    public Trace? Next { get; set; }

    public override void Run(ShotBatch batch) => waiting = batch.Remove(leaves);

    /// <summary>The shots that left when the trace last ran, if any did.</summary>
    public ShotBatch? TakeWaiting()
    {
        var taken = waiting;
        waiting = null;
        return taken;
    }
}
