using System.Numerics;
using static Qplc.Compiler.Synthesis.Unitaries;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Synthesises a two-qubit unitary in the fewest <c>cx</c>, which is at most 3, from its
/// <see cref="CartanDecomposition"/>.
/// </summary>
internal static class TwoQubitSynthesis
{
    public static void AddTwoQubit(this GateSequence sequence, Unitary matrix, int[] qubits)
    {
        var cartan = CartanDecomposition.Of(matrix);
        sequence.AddLocal(cartan.Before, qubits);
        var x = sequence.ReduceCoefficient(cartan.XX, X, qubits);
        var y = sequence.ReduceCoefficient(cartan.YY, Y, qubits);
        var z = sequence.ReduceCoefficient(cartan.ZZ, Z, qubits);
        sequence.AddInteraction(x, y, z, qubits);
        sequence.AddLocal(cartan.After, qubits);
    }

    /// <summary>Spends 2 <c>cx</c>, and returns a diagonal that must still be applied afterwards.</summary>
    /// <remarks>
    /// Let M be the matrix in the magic basis, with determinant 1. Two <c>cx</c> are enough when the
    /// trace of M·Mᵀ is real (Shende, Bullock and Markov, 2004), and a ZZ rotation can make it so.
    /// </remarks>
    public static Unitary AddTwoQubitUpToDiagonal(this GateSequence sequence, Unitary matrix, int[] qubits)
    {
        var magic = CartanDecomposition.ToMagicBasis(matrix);
        var square = magic.TransposeAndMultiply(magic) / Complex.Sqrt(matrix.Determinant());

        // ZZ is 1 on the first two vectors of the magic basis, and −1 on the last two.
        var evenTrace = square[0, 0] + square[1, 1];
        var oddTrace = square[2, 2] + square[3, 3];
        var imaginaryTrace = evenTrace.Imaginary + oddTrace.Imaginary;
        var angle = 0.0;
        if (Math.Abs(imaginaryTrace) >= Angle.Tolerance / 100)
            angle = Math.Atan2(imaginaryTrace, oddTrace.Real - evenTrace.Real) / 2;

        sequence.AddTwoQubit(ExpZZ(angle) * matrix, qubits);
        return ExpZZ(-angle);
    }

    /// <summary>exp(i · angle · ZZ).</summary>
    private static Unitary ExpZZ(double angle) => Diagonal(angle, -angle, -angle, angle);

    /// <summary>Adds a tensor product of two one-qubit gates.</summary>
    private static void AddLocal(this GateSequence sequence, Unitary product, int[] qubits)
    {
        var (first, second) = TensorFactors.Of(product, mask: 0b10);
        sequence.AddOneQubit(qubits[0], first);
        sequence.AddOneQubit(qubits[1], second);
    }

    /// <summary>
    /// Brings the coefficient of XX, YY or ZZ into [−π/4, π/4]. Each π/2 that it takes off is the
    /// Pauli gate on both qubits, up to a phase.
    /// </summary>
    private static double ReduceCoefficient(
        this GateSequence sequence,
        double coefficient,
        Unitary pauli,
        int[] qubits
    )
    {
        var steps = Math.Round(coefficient / (Math.PI / 2));
        if (steps % 2 != 0)
            sequence.AddOnEach(qubits, pauli);
        return Angle.Snap(coefficient - steps * Math.PI / 2);
    }

    /// <summary>Adds exp(i(x XX + y YY + z ZZ)).</summary>
    private static void AddInteraction(this GateSequence sequence, double x, double y, double z, int[] qubits)
    {
        // The circuits are cheapest with no YY, and then with no ZZ, so axes are exchanged to suit.
        if (y != 0 && z == 0)
            AddWithAxesExchanged(Rx(Math.PI / 2), x, z, y);
        else if (y != 0 && x == 0)
            AddWithAxesExchanged(S, y, x, z);
        else if (x == 0 && z != 0)
            AddWithAxesExchanged(H, z, y, x);
        else if (y == 0 && z == 0 && Math.Abs(x) == Math.PI / 4)
            sequence.AddInteractionInOneCx(x, qubits[0], qubits[1]);
        else if (x != 0)
            sequence.AddGeneralInteraction(x, y, z, qubits[0], qubits[1]);

        void AddWithAxesExchanged(Unitary exchange, double newX, double newY, double newZ)
        {
            sequence.AddOnEach(qubits, exchange.ConjugateTranspose());
            sequence.AddInteraction(newX, newY, newZ, qubits);
            sequence.AddOnEach(qubits, exchange);
        }
    }

    /// <summary>Adds exp(i·x XX) for x = ±π/4, which is a <c>cx</c> up to one-qubit gates.</summary>
    private static void AddInteractionInOneCx(this GateSequence sequence, double x, int first, int second)
    {
        sequence.AddOneQubit(first, H);
        sequence.Add(StandardGate.CX, first, second);
        sequence.AddOneQubit(first, H * Rz(-2 * x));
        sequence.AddOneQubit(second, Rx(-2 * x));
    }

    /// <summary>
    /// Between two <c>cx</c>, XX acts as X on the first qubit, ZZ as Z on the second, and YY as −XZ.
    /// A rotation about XZ needs two <c>cz</c>, of which one merges with the first <c>cx</c>.
    /// </summary>
    private static void AddGeneralInteraction(
        this GateSequence sequence,
        double x,
        double y,
        double z,
        int first,
        int second
    )
    {
        if (y == 0)
        {
            sequence.Add(StandardGate.CX, first, second);
        }
        else
        {
            sequence.AddOneQubit(second, S.ConjugateTranspose());
            sequence.Add(StandardGate.CX, first, second);
            sequence.AddOneQubit(first, Rx(2 * y) * S);
            sequence.AddOneQubit(second, H * S);
            sequence.Add(StandardGate.CX, first, second);
            sequence.AddOneQubit(second, H);
        }

        sequence.AddOneQubit(first, Rx(-2 * x));
        sequence.AddOneQubit(second, Rz(-2 * z));
        sequence.Add(StandardGate.CX, first, second);
    }
}
