using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>A one-qubit unitary under controls, with no ancilla, in a number of gates quadratic in theirs.</summary>
/// <remarks><code>ctrl(n) V·diag(a, b)·V†   =>   V†; ctrl(n) rz(b - a); ctrl(n - 1) p((a + b)/2) on the controls; V</code></remarks>
internal static class MultiControl
{
    /// <summary>Up to here, one <c>cx</c> for each parity of the controls is cheaper than ladders of <c>ccx</c>.</summary>
    public const int FewControls = 7;

    public static void AddControlledTurn(
        this GateSequence sequence,
        Unitary matrix,
        int[] controls,
        int target
    )
    {
        if (controls.Length <= 2 && Unitaries.AreClose(matrix, Unitaries.X))
        {
            sequence.AddFlip(controls, target, []);
            return;
        }

        var (basis, phases) = Spectral.Diagonalise(matrix);
        sequence.Turn(target, basis.ConjugateTranspose());
        sequence.AddControlledPhases(phases[0], phases[1], controls, target);
        sequence.Turn(target, basis);
    }

    /// <summary>Applies diag(exp(i · zero), exp(i · one)) where every control is 1.</summary>
    public static void AddControlledPhases(
        this GateSequence sequence,
        double zero,
        double one,
        int[] controls,
        int target
    )
    {
        while (controls.Length > 0)
        {
            var angle = Angle.Wrap(one - zero);
            if (angle == Math.PI && controls.Length <= 2)
            {
                sequence.Turn(target, Unitaries.H);
                sequence.AddFlip(controls, target, []);
                sequence.Turn(target, Unitaries.H);
            }
            else if (angle != 0)
            {
                sequence.AddControlledRz(angle, controls, target);
                zero += angle / 2;
            }

            (zero, one, target, controls) = (0, zero, controls[^1], controls[..^1]);
        }

        sequence.Turn(target, Unitaries.Diagonal(zero, one));
    }

    private static void AddControlledRz(this GateSequence sequence, double angle, int[] controls, int target)
    {
        if (controls.Length <= FewControls)
        {
            var angles = new double[1 << controls.Length];
            angles[^1] = angle;
            sequence.AddMultiplexedRz(angles, controls, target);
            return;
        }

        // The quarter turns cancel unless both halves flip the target. Each half borrows the other's qubits.
        var (first, second) = (controls[..(controls.Length / 2)], controls[(controls.Length / 2)..]);
        for (var quarter = 0; quarter < 4; quarter++)
        {
            sequence.Turn(target, Unitaries.Rotation(Unitaries.Z, quarter % 2 == 0 ? angle / 4 : -angle / 4));
            sequence.AddFlip(first, target, second);
            (first, second) = (second, first);
        }
    }

    /// <summary>Flips the target under n controls, borrowing n − 2 qubits in any state and restoring them.</summary>
    private static void AddFlip(this GateSequence sequence, int[] controls, int target, int[] borrowed)
    {
        if (controls.Length <= 2)
        {
            sequence.Add(controls.Length == 1 ? StandardGate.CX : StandardGate.CCX, [.. controls, target]);
            return;
        }

        var top = controls.Length - 3;
        for (var pass = 0; pass < 2; pass++)
        {
            sequence.Add(StandardGate.CCX, controls[^1], borrowed[top], target);
            for (var step = -top; step <= top; step++)
            {
                var rung = Math.Abs(step);
                sequence.Add(
                    StandardGate.CCX,
                    controls[rung + 1],
                    rung == 0 ? controls[0] : borrowed[rung - 1],
                    borrowed[rung]
                );
            }
        }
    }
}
