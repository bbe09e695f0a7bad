using Qplc.Verifier.Reading;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Simulation;

/// <summary>A routine as it has been called. Frames are equal when they come from the same calls with the same qubits.</summary>
internal sealed class Frame : IEquatable<Frame>
{
    private const int DeepestCall = 10_000;

    private readonly Liveness liveness;

    /// <summary>The label of each qubit parameter. The top level has none, as its qubits' cells are their labels.</summary>
    private readonly int[] labels = [];

    private readonly int hash;

    public Frame(Routine main, Liveness liveness) =>
        (Routine, this.liveness, Live) = (main, liveness, liveness.Of(main, default));

    /// <summary>The frame of the call at a position, given these cells as its qubits.</summary>
    public Frame(Frame caller, int position, Call call, int[] qubits)
    {
        (Caller, CallPosition, Routine, liveness) = (caller, position, call.Callee, caller.liveness);
        (Depth, Offset) = (caller.Depth + 1, caller.Offset + caller.Routine.CellCount);
        if (Depth > DeepestCall || Offset > int.MaxValue / 2)
            throw QasmErrors.TooLarge(
                call.Span,
                $"calls are nested past the limit of {DeepestCall} levels, or of 2^30 variables"
            );
        labels = Array.ConvertAll(qubits, caller.Label);
        hash = labels.Aggregate(HashCode.Combine(caller.hash, position), HashCode.Combine);
        CallerKeeps = liveness.During(caller.Routine, call, caller.Live[position + 1]);
        Live = liveness.Of(
            Routine,
            default(CellSet).With(
                Enumerable.Range(0, qubits.Length).Where(i => CallerKeeps.Contains(qubits[i]))
            )
        );
    }

    public Routine Routine { get; }

    /// <summary>The live cells before each instruction, and at the end.</summary>
    public CellSet[] Live { get; }

    public Frame? Caller { get; }

    public int CallPosition { get; }

    /// <summary>The caller's cells that outlast this call.</summary>
    public CellSet CallerKeeps { get; }

    public int Depth { get; }

    /// <summary>Where this frame's classical cells start in the store.</summary>
    public int Offset { get; }

    public int Label(int qubit) => Caller is null ? qubit : labels[qubit];

    public bool Equals(Frame? other)
    {
        for (var frame = this; !ReferenceEquals(frame, other); (frame, other) = (frame.Caller, other.Caller))
        {
            if (
                frame is null
                || frame.hash != other?.hash
                || frame.CallPosition != other.CallPosition
                || !frame.labels.SequenceEqual(other.labels)
            )
                return false;
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Frame);

    public override int GetHashCode() => hash;
}
