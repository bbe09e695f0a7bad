using System.Numerics;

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
