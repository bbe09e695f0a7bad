using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>
/// A gate that maps Pauli operators to Pauli operators. It is recognised from its matrix, so its
/// name and spelling do not matter.
/// </summary>
/// <remarks>
/// A Pauli operator on the gate's n qubits is coded as a number: n bits for X, then n bits for Z.
/// </remarks>
internal sealed class CliffordGate
{
    private const int MaxQubits = 3;
    private const double Tolerance = 1e-14;

    /// <summary>The qubit of each bit of a row number of the matrix.</summary>
    private readonly int[] positions;

    /// <summary>The image of X on each qubit, then of Z on each.</summary>
    private readonly Pauli[] images;

    /// <summary>By code, what conjugation adds to a Pauli's bits and phase, once known.</summary>
    private readonly Pauli?[] changes;

    private CliffordGate(int[] positions, Pauli[] images)
    {
        this.positions = positions;
        this.images = images;
        changes = new Pauli?[1 << images.Length];
    }

    public IReadOnlyList<int> Positions => positions;

    /// <summary>Null if the gate is not a Clifford gate, or is too wide to test.</summary>
    public static CliffordGate? Recognise(Operator gate)
    {
        var qubits = gate.Qubits;
        if (qubits.Length > MaxQubits)
            return null;

        var unitary = gate.ExpandTo(qubits);
        var images = new Pauli[2 * qubits.Length];
        for (var i = 0; i < qubits.Length; i++)
        {
            if (AsPauli(ConjugateMatrix(unitary, Pauli.XOn(i))) is not { } imageOfX)
                return null;
            if (AsPauli(ConjugateMatrix(unitary, Pauli.ZOn(i))) is not { } imageOfZ)
                return null;
            images[i] = imageOfX;
            images[qubits.Length + i] = imageOfZ;
        }

        return new([.. Enumerable.Reverse(qubits)], images);
    }

    /// <summary>U P U†.</summary>
    public Pauli Conjugate(Pauli pauli)
    {
        var code = 0;
        for (var i = 0; i < positions.Length; i++)
        {
            code |= Convert.ToInt32(pauli.X[positions[i]]) << i;
            code |= Convert.ToInt32(pauli.Z[positions[i]]) << (positions.Length + i);
        }

        if (code == 0)
            return pauli;

        changes[code] ??= FindChange(code);
        var change = changes[code].GetValueOrDefault();
        var phase = (pauli.Phase + change.Phase) & 3;
        return new(pauli.X ^ change.X, pauli.Z ^ change.Z, phase);
    }

    /// <summary>U P U†, as a matrix.</summary>
    private static Complex[,] ConjugateMatrix(Operator unitary, Pauli pauli)
    {
        var size = unitary.Size;
        var image = new Complex[size, size];
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
            {
                for (var k = 0; k < size; k++)
                {
                    var coefficient = pauli.CoefficientOn(BitString.OfIndex(k));
                    var left = unitary[row, k ^ pauli.X.Index] * coefficient;
                    image[row, column] += left * Complex.Conjugate(unitary[column, k]);
                }
            }
        }

        return image;
    }

    private static Pauli? AsPauli(Complex[,] matrix)
    {
        // A Pauli's first column has one entry, whose row gives the X bits.
        var size = matrix.GetLength(0);
        var rows = Enumerable.Range(0, size);
        var x = rows.MaxBy(row => ComplexSpan.SquaredMagnitude(matrix[row, 0]));
        var first = matrix[x, 0];

        // A qubit has a Z if setting it changes the sign of that entry.
        var z = 0;
        for (var bit = 1; bit < size; bit *= 2)
        {
            if ((matrix[x ^ bit, bit] * Complex.Conjugate(first)).Real < 0)
                z |= bit;
        }

        Pauli guess = new(BitString.OfIndex(x), BitString.OfIndex(z), Pauli.PhaseOf(first));
        if (IsMatrixOf(guess, matrix))
            return guess;
        return null;
    }

    private static bool IsMatrixOf(Pauli pauli, Complex[,] matrix)
    {
        var size = matrix.GetLength(0);
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
            {
                var error = matrix[row, column];
                if (row == (column ^ pauli.X.Index))
                    error -= pauli.CoefficientOn(BitString.OfIndex(column));
                if (error.Magnitude is not < Tolerance)
                    return false;
            }
        }

        return true;
    }

    private static IEnumerable<T> SelectByBits<T>(T[] items, int bits) =>
        items.Where((_, i) => ((bits >> i) & 1) == 1);

    private Pauli FindChange(int code)
    {
        var image = SelectByBits(images, code).Aggregate((a, b) => a * b);
        var changedX = SelectByBits(positions, image.X.Index ^ code);
        var changedZ = SelectByBits(positions, image.Z.Index ^ (code >> positions.Length));
        return new(BitString.Of(changedX), BitString.Of(changedZ), image.Phase);
    }
}
