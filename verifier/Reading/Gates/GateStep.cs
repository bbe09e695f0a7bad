using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>
/// A controlled matrix, one of those that a gate expands to. Its qubits are positions among the
/// gate's operands. A step with no target is a phase.
/// </summary>
/// <param name="Matrix">Row by row. The first target is the most significant.</param>
/// <param name="Controls">The qubits that must be 1 for the matrix to act.</param>
/// <param name="NegativeControls">The qubits that must be 0.</param>
internal sealed record GateStep(Complex[] Matrix, int[] Targets, int[] Controls, int[] NegativeControls)
{
    public IEnumerable<int> Qubits => Controls.Concat(NegativeControls).Concat(Targets);

    /// <summary>The same step, with each position replaced by its entry in a list.</summary>
    public GateStep On(int[] qubits) =>
        new(Matrix, Pick(qubits, Targets), Pick(qubits, Controls), Pick(qubits, NegativeControls));

    /// <summary>The same action as matrices that have a target and no negative control.</summary>
    public Operator[] ToOperators()
    {
        if (Targets.Length == 0)
            return PhaseAsOperators();
        if (NegativeControls.Length == 0)
            return [new(Matrix, Targets, Controls)];

        var flips = Array.ConvertAll(NegativeControls, qubit => new Operator(
            StandardMatrices.X,
            [qubit],
            []
        ));
        return [.. flips, new(Matrix, Targets, [.. Controls, .. NegativeControls]), .. flips];
    }

    /// <summary>
    /// A phase under controls is a phase gate on one of them. Under none, it cannot be observed.
    /// </summary>
    private Operator[] PhaseAsOperators()
    {
        var phase = Matrix[0];
        if (Controls is [var one, .. var otherOnes])
            return new GateStep([1, 0, 0, phase], [one], otherOnes, NegativeControls).ToOperators();
        if (NegativeControls is [var zero, .. var otherZeros])
            return new GateStep([phase, 0, 0, 1], [zero], Controls, otherZeros).ToOperators();
        return [];
    }

    private static int[] Pick(int[] qubits, int[] positions)
    {
        if (positions.Length == 0)
            return [];

        var picked = new int[positions.Length];
        for (var i = 0; i < picked.Length; i++)
            picked[i] = qubits[positions[i]];
        return picked;
    }
}
