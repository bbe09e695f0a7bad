using static Qplc.Compiler.Synthesis.Unitaries;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Chooses a decomposition for a unitary under controls. It first looks for structure in the
/// matrix, which makes the circuit cheaper than the general one.
/// </summary>
/// <remarks><code>
/// A ⊗ B               =>   A; B
/// I ⊕ A               =>   ctrl A
/// ctrl ctrl V·D·V†    =>   V†; ctrl ctrl D; V
/// </code></remarks>
internal static class MatrixSynthesis
{
    /// <summary>Applies the matrix to the targets where every control is 1.</summary>
    public static void AddUnitary(this GateSequence sequence, Unitary matrix, int[] controls, int[] targets)
    {
        if (targets is [var target])
        {
            sequence.AddControlledOneQubit(matrix, controls, target);
            return;
        }

        if (sequence.TryAddTensorProduct(matrix, controls, targets))
            return;
        if (sequence.TryAddWithExtraControl(matrix, controls, targets))
            return;

        // On two qubits in all, the general decomposition is already optimal.
        if (IsDiagonal(matrix) && controls.Length + targets.Length > 2)
            sequence.AddControlledDiagonal(Phases(matrix), controls, targets);
        else
            sequence.AddUnstructured(matrix, controls, targets);
    }

    private static bool TryAddTensorProduct(
        this GateSequence sequence,
        Unitary matrix,
        int[] controls,
        int[] targets
    )
    {
        // A mask and its complement are the same split, so the first qubit is always left outside.
        for (var mask = 1; mask < matrix.RowCount / 2; mask++)
        {
            if (!TensorFactors.Exist(matrix, mask))
                continue;

            var factors = TensorFactors.Of(matrix, mask);
            sequence.AddUnitary(factors.Inside, controls, QubitMask.Select(targets, mask));
            sequence.AddUnitary(factors.Outside, controls, QubitMask.Select(targets, ~mask));
            return true;
        }

        return false;
    }

    /// <summary>Looks for a target that is really a control, on 1 or on 0.</summary>
    private static bool TryAddWithExtraControl(
        this GateSequence sequence,
        Unitary matrix,
        int[] controls,
        int[] targets
    )
    {
        for (var bit = matrix.RowCount / 2; bit > 0; bit /= 2)
        {
            int[] values = [bit, 0];
            foreach (var active in values)
            {
                var idle = active ^ bit;
                if (!IsIdentityWhere(matrix, bit, idle))
                    continue;

                var controlled = Submatrix(matrix, ~bit, active, active);
                int[] allControls = [.. controls, .. QubitMask.Select(targets, bit)];
                var controlsOnZero = QubitMask.Select(targets, idle);
                sequence.AddOnEach(controlsOnZero, X);
                sequence.AddUnitary(controlled, allControls, QubitMask.Select(targets, ~bit));
                sequence.AddOnEach(controlsOnZero, X);
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the matrix does nothing to the states whose index has this value at a bit.</summary>
    private static bool IsIdentityWhere(Unitary matrix, int bit, int value)
    {
        var leakage = Submatrix(matrix, ~bit, value ^ bit, value);
        if (leakage.FrobeniusNorm() > Angle.Tolerance)
            return false;

        var action = Submatrix(matrix, ~bit, value, value);
        return AreClose(action, Identity(action.RowCount));
    }

    private static void AddUnstructured(
        this GateSequence sequence,
        Unitary matrix,
        int[] controls,
        int[] targets
    )
    {
        switch (controls)
        {
            case []:
                ShannonDecomposition.Add(sequence, matrix, targets);
                break;
            case [var control]:
                ShannonDecomposition.AddControlled(sequence, matrix, control, targets);
                break;
            default:
                var (basis, phases) = Eigendecomposition.Of(matrix);
                sequence.AddUnitary(basis.ConjugateTranspose(), [], targets);
                sequence.AddControlledDiagonal(phases, controls, targets);
                sequence.AddUnitary(basis, [], targets);
                break;
        }
    }
}
