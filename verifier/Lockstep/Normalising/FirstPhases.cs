using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Normalising;

/// <summary>
/// Drops the diagonal gates whose qubits are all still in |0⟩, as a transpiler may have done before
/// it wrote the others in its own gates.
/// </summary>
internal static class FirstPhases
{
    public static Claim Drop(Claim claim) =>
        claim with
        {
            First = Drop(claim.First),
            Second = Drop(claim.Second),
        };

    private static Segment Drop(Segment segment)
    {
        HashSet<int> used = [.. segment.Inputs.Select(input => input.Qubit)];
        List<Step> kept = [];
        foreach (var step in segment.Steps)
        {
            if (step is GateStep gate)
            {
                if (!used.Overlaps(gate.Qubits) && IsDiagonal(gate))
                    continue;
                used.UnionWith(gate.Qubits);
            }
            else if (step is ResetStep reset)
            {
                used.Remove(reset.Qubit);
            }

            kept.Add(step);
        }

        return segment with
        {
            Steps = kept,
        };
    }

    private static bool IsDiagonal(GateStep gate) =>
        Enumerable.Range(0, gate.Qubits.Length).All(gate.Matrix.IsDiagonalOn);
}
