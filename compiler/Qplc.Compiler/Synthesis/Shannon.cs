using System.Numerics;
using static Qplc.Compiler.Synthesis.Unitaries;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// The quantum Shannon decomposition in its block-ZXZ form: 19 <c>cx</c> on three qubits and 95 on four. Every leaf acts on the last
/// two qubits, which all else uses only as controls, so each leaf but the last passes a diagonal on to the next.
/// </summary>
/// <remarks><code>U   =>   I ⊕ C; h on the first qubit; I ⊕ B; h; A₁ ⊕ A₂        P ⊕ Q   =>   W; multiplexed rz; V</code></remarks>
internal sealed class Shannon(GateSequence sequence)
{
    private Unitary owed = Identity(4);

    public void Add(Unitary matrix, int[] qubits, bool isLast = true)
    {
        if (qubits.Length > 2)
        {
            AddBlocks(matrix, qubits[0], qubits[1..], isLast);
        }
        else if (isLast)
        {
            sequence.AddTwoQubit(matrix * owed, qubits);
            owed = Identity(4);
        }
        else
        {
            owed = sequence.AddTwoQubitUpToDiagonal(matrix * owed, qubits);
        }
    }

    /// <summary>Applies one of two unitaries, on two qubits or more, as the selector is 0 or 1.</summary>
    public void AddChoice(Unitary zero, Unitary one, int selector, int[] qubits, bool isLast = true)
    {
        var (before, angles, after) = Demultiplex(zero, one);
        Add(before, qubits, isLast: false);
        sequence.AddMultiplexedRz(angles, qubits, selector);
        Add(after, qubits, isLast);
    }

    private void AddBlocks(Unitary matrix, int top, int[] rest, bool isLast)
    {
        var half = matrix.RowCount / 2;
        Unitary Quarter(int row, int column) => matrix.SubMatrix(row * half, half, column * half, half);

        var c =
            Spectral.Polar(Quarter(0, 0)).ConjugateTransposeThisAndMultiply(Spectral.Polar(Quarter(0, 1)))
            * -Complex.ImaginaryOne;
        var a1 = Quarter(0, 0) + Quarter(0, 1).ConjugateTransposeAndMultiply(c);
        var a2 = Quarter(1, 0) + Quarter(1, 1).ConjugateTransposeAndMultiply(c);
        var b = a1.ConjugateTransposeThisAndMultiply(Quarter(0, 0)) * 2 - Identity(half);
        var (first, last) = (Demultiplex(Identity(half), c), Demultiplex(a1, a2));

        // The cx nearest the middle, on either side, pass through the h as cz and join the middle block for nothing.
        Add(first.Before, rest, isLast: false);
        var entering = sequence.AddRotations(Diagonals.Terms(first.Angles), rest, top, 0);
        var closing = Diagonals.Terms(last.Angles);
        closing.Reverse();
        var leaving = closing.Count == 0 ? 0 : closing[0].Parity;
        sequence.Turn(top, H);
        var flipped = Signs(leaving, half) * last.Before * b * first.After * Signs(entering, half);
        AddChoice(last.Before * first.After, flipped, top, rest, isLast: false);
        sequence.Turn(top, H);
        sequence.AddRotations([.. closing, (0, 0)], rest, top, leaving);
        Add(last.After, rest, isLast);
    }

    private static Unitary Signs(int parity, int size) =>
        Unitary.Build.DenseDiagonal(size, size, index =>
            BitOperations.PopCount((uint)(index & parity)) % 2 == 0 ? 1 : -1
        );

    private static (Unitary Before, double[] Angles, Unitary After) Demultiplex(Unitary zero, Unitary one)
    {
        var (basis, phases) = Spectral.Diagonalise(zero.ConjugateTransposeAndMultiply(one));
        phases = [.. phases.Select(Angle.Wrap)];
        var root = Diagonal([.. phases.Select(phase => phase / 2)]);
        return (
            root * basis.ConjugateTransposeThisAndMultiply(one),
            [.. phases.Select(phase => -phase)],
            basis
        );
    }
}
