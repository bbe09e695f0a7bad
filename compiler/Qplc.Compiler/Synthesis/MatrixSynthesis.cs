using static Qplc.Compiler.Synthesis.Unitaries;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>Chooses a decomposition for a unitary under controls, by the structure that it finds in the matrix.</summary>
/// <remarks><code>A ⊗ B   =>   A; B        I ⊕ A   =>   ctrl A        ctrl ctrl V·D·V†   =>   V†; ctrl ctrl D; V</code></remarks>
internal static class MatrixSynthesis
{
    public static void AddUnitary(this GateSequence sequence, Unitary matrix, int[] controls, int[] targets)
    {
        if (targets.Length == 1)
        {
            if (controls.Length == 0)
            {
                sequence.Turn(targets[0], matrix);
            }
            else
            {
                sequence.AddControlledTurn(matrix, controls, targets[0]);
            }
        }
        else if (
            !sequence.TryAddProduct(matrix, controls, targets)
            && !sequence.TryAddControlled(matrix, controls, targets)
        )
        {
            sequence.AddEntangling(matrix, controls, targets);
        }
    }

    private static void AddEntangling(
        this GateSequence sequence,
        Unitary matrix,
        int[] controls,
        int[] targets
    )
    {
        if (IsDiagonal(matrix) && controls.Length + targets.Length > 2)
        {
            sequence.AddControlledDiagonal(Phases(matrix), controls, targets);
        }
        else if (controls.Length == 0)
        {
            new Shannon(sequence).Add(matrix, targets);
        }
        else if (controls.Length == 1)
        {
            new Shannon(sequence).AddChoice(Identity(matrix.RowCount), matrix, controls[0], targets);
        }
        else
        {
            var (basis, phases) = Spectral.Diagonalise(matrix);
            sequence.AddUnitary(basis.ConjugateTranspose(), [], targets);
            sequence.AddControlledDiagonal(phases, controls, targets);
            sequence.AddUnitary(basis, [], targets);
        }
    }

    private static bool TryAddProduct(
        this GateSequence sequence,
        Unitary matrix,
        int[] controls,
        int[] targets
    )
    {
        for (var mask = 1; mask < matrix.RowCount / 2; mask++)
        {
            if (IsProduct(matrix, mask))
            {
                var (inside, outside) = Factors(matrix, mask);
                sequence.AddUnitary(inside, controls, Selected(targets, mask));
                sequence.AddUnitary(outside, controls, Selected(targets, ~mask));
                return true;
            }
        }

        return false;
    }

    /// <summary>Finds a qubit that is really a control, on 1 or on 0.</summary>
    private static bool TryAddControlled(
        this GateSequence sequence,
        Unitary matrix,
        int[] controls,
        int[] targets
    )
    {
        for (var bit = matrix.RowCount / 2; bit > 0; bit /= 2)
        {
            foreach (var active in (int[])[bit, 0])
            {
                var idle = active ^ bit;
                var leak = Block(matrix, ~bit, active, idle).FrobeniusNorm();
                if (
                    leak <= Angle.Tolerance
                    && AreClose(Block(matrix, ~bit, idle, idle), Identity(matrix.RowCount / 2))
                )
                {
                    var control = Selected(targets, bit)[0];
                    sequence.FlipAll(Selected(targets, idle));
                    sequence.AddUnitary(
                        Block(matrix, ~bit, active, active),
                        [.. controls, control],
                        Selected(targets, ~bit)
                    );
                    sequence.FlipAll(Selected(targets, idle));
                    return true;
                }
            }
        }

        return false;
    }

    private static void AddControlledDiagonal(
        this GateSequence sequence,
        double[] phases,
        int[] controls,
        int[] targets
    )
    {
        if (controls.Length <= MultiControl.FewControls)
        {
            var padding = new double[(phases.Length << controls.Length) - phases.Length];
            sequence.AddDiagonal([.. padding, .. phases], [.. controls, .. targets]);
            return;
        }

        for (var index = 0; index < phases.Length; index += 2)
        {
            var zeros = Selected(targets, ~(index | 1));
            sequence.FlipAll(zeros);
            sequence.AddControlledPhases(
                phases[index],
                phases[index + 1],
                [.. controls, .. targets[..^1]],
                targets[^1]
            );
            sequence.FlipAll(zeros);
        }
    }

    private static void FlipAll(this GateSequence sequence, int[] qubits) =>
        Array.ForEach(qubits, qubit => sequence.Turn(qubit, X));

    private static int[] Selected(int[] qubits, int mask) =>
        [.. qubits.Where((_, index) => (mask >> qubits.Length - 1 - index & 1) == 1)];
}
