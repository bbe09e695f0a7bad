using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Liveness;

/// <summary>
/// One activation of a routine, linked to its callers. It is immutable, so branches share it. Two
/// frames are equal when they come from the same chain of calls with the same qubits.
/// </summary>
internal sealed class Frame : IEquatable<Frame>
{
    private const int MaxDepth = 10_000;
    private const int MaxOffset = int.MaxValue / 2;

    private readonly LivenessAnalysis liveness;

    /// <summary>The label of each qubit parameter. Empty for the top level.</summary>
    private readonly int[] qubitLabels = [];

    private readonly int hash;

    /// <summary>The frame of the top level.</summary>
    public Frame(Routine main, LivenessAnalysis liveness)
    {
        this.liveness = liveness;
        Routine = main;
        Live = liveness.Analyse(main, neededQubits: CellSet.Empty);
    }

    /// <summary>The frame of the call at a position, given some of the caller's qubit cells.</summary>
    public Frame(Frame caller, int position, Call call, int[] qubits)
    {
        liveness = caller.liveness;
        Routine = call.Callee;
        Caller = caller;
        CallPosition = position;
        Depth = caller.Depth + 1;
        Offset = caller.Offset + caller.Routine.CellCount;
        if (Depth > MaxDepth || Offset > MaxOffset)
            throw QasmErrors.CallsTooDeep(call.Span, MaxDepth);

        qubitLabels = Array.ConvertAll(qubits, caller.LabelOf);
        hash = qubitLabels.Aggregate(HashCode.Combine(caller.hash, position), HashCode.Combine);
        LiveInCaller = caller.Live[position + 1];
        Live = liveness.Analyse(Routine, ParametersLiveInCaller(qubits));
    }

    public Routine Routine { get; }

    /// <summary>The live cells before each instruction, and then at the end.</summary>
    public CellSet[] Live { get; }

    public Frame? Caller { get; }

    /// <summary>The position of the call in the caller's code.</summary>
    public int CallPosition { get; }

    /// <summary>The caller's cells that must survive this call.</summary>
    public CellSet LiveInCaller { get; }

    public int Depth { get; }

    /// <summary>Where this frame's cells start in the store that all frames share.</summary>
    public int Offset { get; }

    /// <summary>The quantum state labels each qubit by its cell at the top level.</summary>
    public int LabelOf(int qubitCell)
    {
        if (Caller is null)
            return qubitCell;
        return qubitLabels[qubitCell];
    }

    public bool Equals(Frame? other)
    {
        var frame = this;
        while (!ReferenceEquals(frame, other))
        {
            if (frame is null || other is null || !frame.IsSameCallAs(other))
                return false;
            frame = frame.Caller;
            other = other.Caller;
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Frame);

    public override int GetHashCode() => hash;

    private bool IsSameCallAs(Frame other) =>
        hash == other.hash
        && CallPosition == other.CallPosition
        && qubitLabels.SequenceEqual(other.qubitLabels);

    private CellSet ParametersLiveInCaller(int[] qubits)
    {
        var parameters = CellSet.Empty;
        for (var parameter = 0; parameter < qubits.Length; parameter++)
        {
            if (LiveInCaller.Contains(qubits[parameter]))
                parameters = parameters.With(parameter);
        }

        return parameters;
    }
}
