using System.Numerics;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Gates = System.Collections.Immutable.ImmutableArray<Qplc.Compiler.Circuits.Apply>;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>Lowers a gate of the source that no standard gate stands for, from its matrix.</summary>
/// <param name="keepsTwoQubitGates">
/// Whether a one-qubit gate under one control must stay one two-qubit gate, and so fail as one.
/// </param>
internal sealed class UnitarySynthesis(bool keepsTwoQubitGates)
{
    public Gates Lower(Unitary matrix, int[] controls, int[] targets)
    {
        if (Precision.HasTinyEntries(matrix))
            return InTwoGenericHalves(matrix, controls, targets);

        var gates = Decompose(matrix, controls, targets);
        var isSplit = gates.Count(gate => gate.Wires.Length > 1) != 1;
        if (keepsTwoQubitGates && isSplit && controls is [var control] && targets is [var target])
            return AsControlledPhase(matrix, control, target);
        return gates;
    }

    private static Gates Decompose(Unitary matrix, int[] controls, int[] targets)
    {
        GateSequence sequence = new();
        sequence.AddUnitary(matrix, controls, targets);
        return sequence.Finish();
    }

    /// <summary>
    /// A decomposition would round this matrix to the special one that it is near. Neither U·G† nor
    /// G is near any, so both keep all their digits.
    /// </summary>
    private static Gates InTwoGenericHalves(Unitary matrix, int[] controls, int[] targets)
    {
        var generic = GenericUnitary(matrix.RowCount);
        var rest = matrix * generic.ConjugateTranspose();
        return [.. Decompose(generic, controls, targets), .. Decompose(rest, controls, targets)];
    }

    /// <summary>A fixed matrix with no structure.</summary>
    private static Unitary GenericUnitary(int size)
    {
        var scrambled = Unitary.Build.Dense(size, size, Entry);
        var phases = Enumerable.Range(0, size).Select(column => Math.Cbrt(2 + 5 * column));

        // Q alone is a product of reflections, which has special eigenvalues.
        return scrambled.QR(QRMethod.Full).Q * Unitaries.Diagonal([.. phases]);

        static Complex Entry(int row, int column) =>
            Unitaries.Cis(Math.Sqrt(2 + row) * (1 + column) * (3 + row + column));
    }

    /// <summary><c>ctrl V·diag(a, b)·V†   =>   V† t; p(a) c; cp(b − a) c, t; V t</c></summary>
    private static Gates AsControlledPhase(Unitary matrix, int control, int target)
    {
        var (basis, phases) = Eigendecomposition.Of(matrix);
        GateSequence before = new();
        before.AddOneQubit(target, basis.ConjugateTranspose());
        before.AddOneQubit(control, Unitaries.Diagonal(0, phases[0]));

        var angle = Angle.Wrap(phases[1] - phases[0]);
        Apply phase = new(StandardGate.CP, [angle], [new(control), new(target)]);
        return [.. before.Finish(), phase, .. Decompose(basis, controls: [], [target])];
    }
}
