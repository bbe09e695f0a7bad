using System.Numerics;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;
using Qplc.Verifier.Lockstep.Pairing;

namespace Qplc.Verifier.Lockstep.Stepping;

/// <summary>
/// A phase gate does nothing to |0⟩, so either side may have dropped one after a reset. In a run
/// backwards, the same goes for one before a measurement. This finds such gates. Any choice of them is sound.
/// </summary>
internal static class StartPhases
{
    private const double Threshold = 1e-4;

    /// <summary>By wire of the first side, the phase gate to start the difference from.</summary>
    public static Dictionary<int, SmallMatrix> Find(JointCircuit circuit, double threshold)
    {
        var turns = Circuit.FindFirstTurns(circuit.Blocks, circuit.Starts.Count);
        Dictionary<int, SmallMatrix> phases = [];
        foreach (var (first, second) in circuit.Links)
        {
            if (circuit.Starts[first].Kind is not (TerminalKind.Port or TerminalKind.Condition))
                phases[first] = Aligning(turns[first], turns[second]);
        }

        SignSearch signs = new(phases.Keys);
        new Alternation(circuit, threshold, phases) { Signs = signs }.Run();
        foreach (var wire in signs.Flips.Members())
            phases[wire] = SmallMatrix.Z * phases[wire];
        return phases;
    }

    /// <summary>The phase gate after which the two turns agree on the axis, or on its opposite.</summary>
    private static SmallMatrix Aligning(SmallMatrix? ofFirst, SmallMatrix? ofSecond)
    {
        if (ofFirst is null || ofSecond is null)
            return SmallMatrix.Identity;

        // With the phase p, entry (0, row) of the difference is fromZero + p · fromOne.
        foreach (var row in (int[])[1, 0])
        {
            var fromZero = ofSecond[0, 0] * Complex.Conjugate(ofFirst[row, 0]);
            var fromOne = ofSecond[0, 1] * Complex.Conjugate(ofFirst[row, 1]);
            var phase = -fromZero / fromOne;
            if (Math.Abs(phase.Magnitude - 1) < Threshold)
                return new([1, 0, 0, phase / phase.Magnitude]);
        }

        return SmallMatrix.Identity;
    }
}
