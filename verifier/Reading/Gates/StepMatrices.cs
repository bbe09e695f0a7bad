using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Qplc.Verifier.Reading.Gates;

/// <summary>Turns the steps of a gate into dense matrices.</summary>
internal static class StepMatrices
{
    /// <summary>The matrix of a step on its targets alone.</summary>
    public static Matrix<Complex> OnTargets(GateStep step)
    {
        var size = 1 << step.Targets.Length;
        return Matrix<Complex>.Build.DenseOfRowMajor(size, size, step.Matrix);
    }

    /// <summary>The matrix of a sequence of steps, with qubit 0 the most significant.</summary>
    public static Matrix<Complex> Product(GateStep[] steps, int width)
    {
        var product = Matrix<Complex>.Build.DenseIdentity(1 << width);
        foreach (var step in steps)
            product = OnAllQubits(step, width) * product;
        return product;
    }

    private static Matrix<Complex> OnAllQubits(GateStep step, int width)
    {
        var targets = MaskOf(step.Targets);
        var controls = MaskOf(step.Controls);
        var negativeControls = MaskOf(step.NegativeControls);
        return Matrix<Complex>.Build.Dense(1 << width, 1 << width, Entry);

        Complex Entry(int row, int column)
        {
            var acts = (column & (controls | negativeControls)) == controls;
            if (!acts)
                return row == column ? 1 : 0;

            var changesOnlyTargets = ((row ^ column) & ~targets) == 0;
            if (!changesOnlyTargets)
                return 0;
            return step.Matrix[(TargetBits(row) << step.Targets.Length) + TargetBits(column)];
        }

        int TargetBits(int index)
        {
            var bits = 0;
            foreach (var target in step.Targets)
                bits = 2 * bits + ((index >> BitOf(target)) & 1);
            return bits;
        }

        int MaskOf(int[] qubits) => qubits.Sum(qubit => 1 << BitOf(qubit));

        int BitOf(int qubit) => width - 1 - qubit;
    }
}
