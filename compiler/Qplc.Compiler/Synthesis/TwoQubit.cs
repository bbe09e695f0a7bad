using System.Numerics;
using static Qplc.Compiler.Synthesis.Unitaries;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>The Cartan decomposition of a two-qubit unitary, in the fewest <c>cx</c>, which is at most 3.</summary>
/// <remarks><code>U   =>   A ⊗ B; exp(i(x XX + y YY + z ZZ)); C ⊗ D</code></remarks>
internal static class TwoQubit
{
    private static readonly Complex I = Complex.ImaginaryOne;

    /// <summary>The Bell basis in which products of one-qubit gates are real, and XX, YY and ZZ are diagonal.</summary>
    private static readonly Unitary Magic =
        Of(1, I, 0, 0, 0, 0, I, 1, 0, 0, I, -1, 1, -I, 0, 0) / Math.Sqrt(2);

    public static void AddTwoQubit(this GateSequence sequence, Unitary matrix, int[] qubits)
    {
        var (before, phases, after) = Decompose(matrix);
        sequence.AddProduct(before, qubits);
        sequence.AddInteraction(
            Reduce(X, (phases[0] - phases[1] + phases[2] - phases[3]) / 4),
            Reduce(Y, (phases[1] - phases[0] + phases[2] - phases[3]) / 4),
            Reduce(Z, (phases[0] + phases[1] - phases[2] - phases[3]) / 4),
            qubits
        );
        sequence.AddProduct(after, qubits);

        // A quarter turn of an interaction is a Pauli gate on each qubit.
        double Reduce(Unitary pauli, double strength)
        {
            var quarters = Math.Round(strength / (Math.PI / 2));
            if (quarters % 2 != 0)
            {
                sequence.TurnBoth(pauli, qubits);
            }

            return Angle.Snap(strength - quarters * Math.PI / 2);
        }
    }

    /// <summary>Spends 2 <c>cx</c>, and returns a diagonal that must still be applied afterwards.</summary>
    public static Unitary AddTwoQubitUpToDiagonal(this GateSequence sequence, Unitary matrix, int[] qubits)
    {
        // Two are enough where the trace of M·Mᵀ is real, for M of determinant 1 in the magic basis. A ZZ rotation makes it so.
        var magic = InMagicBasis(matrix);
        var square = magic.TransposeAndMultiply(magic) / Complex.Sqrt(matrix.Determinant());
        var (even, odd) = (square[0, 0] + square[1, 1], square[2, 2] + square[3, 3]);
        var excess = even.Imaginary + odd.Imaginary;
        var turn =
            Math.Abs(excess) < Angle.Tolerance / 100 ? 0 : Math.Atan2(excess, odd.Real - even.Real) / 2;
        sequence.AddTwoQubit(Diagonal(turn, -turn, -turn, turn) * matrix, qubits);
        return Diagonal(-turn, turn, turn, -turn);
    }

    private static Unitary InMagicBasis(Unitary matrix) =>
        Magic.ConjugateTransposeThisAndMultiply(matrix * Magic);

    private static (Unitary Before, double[] Phases, Unitary After) Decompose(Unitary matrix)
    {
        var magic = InMagicBasis(matrix);
        var (basis, doubled) = Spectral.DiagonaliseSymmetric(magic.TransposeThisAndMultiply(magic));
        double[] phases = [.. doubled.Select(phase => phase / 2)];

        // Only rotations, and not reflections, are products.
        if (basis.Determinant().Real < 0)
        {
            basis.SetColumn(0, -basis.Column(0));
        }

        if ((magic * Diagonal(phases).Conjugate()).Determinant().Real < 0)
        {
            phases[0] += Math.PI;
        }

        var back = Magic.ConjugateTranspose();
        return (
            Magic * basis.Transpose() * back,
            phases,
            Magic * magic * basis * Diagonal(phases).Conjugate() * back
        );
    }

    private static void AddInteraction(this GateSequence sequence, double x, double y, double z, int[] qubits)
    {
        // The circuits below are cheapest with no YY, and then with no ZZ, so the axes are exchanged to suit.
        if (y != 0 && z == 0)
        {
            Exchange(Rotation(X, Math.PI / 2), x, z, y);
        }
        else if (y != 0 && x == 0)
        {
            Exchange(S, y, x, z);
        }
        else if (x == 0 && z != 0)
        {
            Exchange(H, z, y, x);
        }
        else if (x != 0)
        {
            sequence.AddOrderedInteraction(x, y, z, qubits[0], qubits[1]);
        }

        void Exchange(Unitary turn, double newX, double newY, double newZ)
        {
            sequence.TurnBoth(turn.ConjugateTranspose(), qubits);
            sequence.AddInteraction(newX, newY, newZ, qubits);
            sequence.TurnBoth(turn, qubits);
        }
    }

    private static void AddOrderedInteraction(
        this GateSequence sequence,
        double x,
        double y,
        double z,
        int first,
        int second
    )
    {
        if (y == 0 && z == 0 && Math.Abs(x) == Math.PI / 4)
        {
            sequence.Turn(first, H);
            sequence.Add(StandardGate.CX, first, second);
            sequence.Turn(first, H * Rotation(Z, -2 * x));
            sequence.Turn(second, Rotation(X, -2 * x));
            return;
        }

        // Between two cx, XX acts as X on the first qubit, ZZ as Z on the second, and YY as −XZ. That needs two cz, of which one
        // merges with the first cx.
        if (y == 0)
        {
            sequence.Add(StandardGate.CX, first, second);
        }
        else
        {
            sequence.Turn(second, S.ConjugateTranspose());
            sequence.Add(StandardGate.CX, first, second);
            sequence.Turn(first, Rotation(X, 2 * y) * S);
            sequence.Turn(second, H * S);
            sequence.Add(StandardGate.CX, first, second);
            sequence.Turn(second, H);
        }

        sequence.Turn(first, Rotation(X, -2 * x));
        sequence.Turn(second, Rotation(Z, -2 * z));
        sequence.Add(StandardGate.CX, first, second);
    }

    private static void AddProduct(this GateSequence sequence, Unitary product, int[] qubits)
    {
        var (first, second) = Factors(product, 0b10);
        sequence.Turn(qubits[0], first);
        sequence.Turn(qubits[1], second);
    }

    private static void TurnBoth(this GateSequence sequence, Unitary matrix, int[] qubits)
    {
        sequence.Turn(qubits[0], matrix);
        sequence.Turn(qubits[1], matrix);
    }
}
