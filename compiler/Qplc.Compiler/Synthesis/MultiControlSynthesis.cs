using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Synthesises a one-qubit unitary under n controls, with no ancilla, in O(n²) gates.
/// </summary>
/// <remarks><code>
/// ctrl(n) V·diag(a, b)·V†
///   =>   V†; ctrl(n) rz(b - a); ctrl(n - 1) p((a + b)/2) on the controls; V
/// </code></remarks>
internal static class MultiControlSynthesis
{
    /// <summary>Up to here, a multiplexor's 2^n <c>cx</c> are cheaper than ladders of <c>ccx</c>.</summary>
    public const int MaxMultiplexedControls = 7;

    /// <summary>The standard gates have <c>cx</c> and <c>ccx</c>.</summary>
    private const int MaxStandardControls = 2;

    public static void AddControlledOneQubit(
        this GateSequence sequence,
        Unitary matrix,
        int[] controls,
        int target
    )
    {
        if (controls.Length == 0)
        {
            sequence.AddOneQubit(target, matrix);
            return;
        }

        if (controls.Length <= MaxStandardControls && Unitaries.AreClose(matrix, Unitaries.X))
        {
            sequence.AddStandardX(controls, target);
            return;
        }

        var (basis, phases) = Eigendecomposition.Of(matrix);
        sequence.AddOneQubit(target, basis.ConjugateTranspose());
        sequence.AddControlledPhases(phases[0], phases[1], controls, target);
        sequence.AddOneQubit(target, basis);
    }

    /// <summary>Applies diag(exp(i · ifZero), exp(i · ifOne)) where every control is 1.</summary>
    public static void AddControlledPhases(
        this GateSequence sequence,
        double ifZero,
        double ifOne,
        int[] controls,
        int target
    )
    {
        while (controls.Length > 0)
        {
            var commonPhase = sequence.AddPhaseDifference(ifZero, ifOne, controls, target);

            // A phase where all the controls are 1 is a phase gate on the last, under the others.
            ifZero = 0;
            ifOne = commonPhase;
            target = controls[^1];
            controls = controls[..^1];
        }

        sequence.AddOneQubit(target, Unitaries.Diagonal(ifZero, ifOne));
    }

    /// <summary>Sets the two phases apart, and returns the phase that both still lack.</summary>
    private static double AddPhaseDifference(
        this GateSequence sequence,
        double ifZero,
        double ifOne,
        int[] controls,
        int target
    )
    {
        var difference = Angle.Wrap(ifOne - ifZero);
        if (difference == 0)
            return ifZero;

        if (difference == Math.PI && controls.Length <= MaxStandardControls)
        {
            sequence.AddOneQubit(target, Unitaries.H);
            sequence.AddStandardX(controls, target);
            sequence.AddOneQubit(target, Unitaries.H);
            return ifZero;
        }

        sequence.AddControlledRz(difference, controls, target);
        return ifZero + difference / 2;
    }

    private static void AddControlledRz(this GateSequence sequence, double angle, int[] controls, int target)
    {
        if (controls.Length <= MaxMultiplexedControls)
        {
            var angles = new double[1 << controls.Length];
            angles[^1] = angle;
            sequence.AddMultiplexedRz(angles, controls, target);
            return;
        }

        // The four rotations cancel, unless both halves of the controls flip the target.
        var firstHalf = controls[..(controls.Length / 2)];
        var secondHalf = controls[(controls.Length / 2)..];
        for (var repetition = 0; repetition < 2; repetition++)
        {
            sequence.AddOneQubit(target, Unitaries.Rz(angle / 4));
            sequence.AddToffoliLadder(firstHalf, target, borrowed: secondHalf);
            sequence.AddOneQubit(target, Unitaries.Rz(-angle / 4));
            sequence.AddToffoliLadder(secondHalf, target, borrowed: firstHalf);
        }
    }

    private static void AddStandardX(this GateSequence sequence, int[] controls, int target)
    {
        var gate = controls.Length == 1 ? StandardGate.CX : StandardGate.CCX;
        sequence.Add(gate, [.. controls, target]);
    }

    /// <summary>
    /// Flips the target under n ≥ 3 controls. It borrows n − 2 qubits in any state, and restores
    /// them (Barenco et al., 1995, Lemma 7.2).
    /// </summary>
    private static void AddToffoliLadder(
        this GateSequence sequence,
        int[] controls,
        int target,
        int[] borrowed
    )
    {
        var top = controls.Length - 3;
        for (var repetition = 0; repetition < 2; repetition++)
        {
            sequence.Add(StandardGate.CCX, controls[^1], borrowed[top], target);
            for (var rung = top; rung > 0; rung--)
                AddRung(rung);
            sequence.Add(StandardGate.CCX, controls[1], controls[0], borrowed[0]);
            for (var rung = 1; rung <= top; rung++)
                AddRung(rung);
        }

        void AddRung(int rung) =>
            sequence.Add(StandardGate.CCX, controls[rung + 1], borrowed[rung - 1], borrowed[rung]);
    }
}
