using System.Numerics;
using Qplc.Runtime.Kernels;

namespace Qplc.Verifier.Lockstep.Algebra;

/// <summary>
/// A dense matrix on a few qubits, which never changes. The qubit at <i>position</i> p is bit p of
/// a row or column number.
/// </summary>
/// <param name="entries">Row by row.</param>
internal sealed class SmallMatrix(Complex[] entries)
{
    /// <summary>An entry this small is a zero, as cos(π/2) and sin(π) are.</summary>
    private const double Rounding = 2e-16;

    public static SmallMatrix Identity { get; } = new([1, 0, 0, 1]);

    public static SmallMatrix X { get; } = new([0, 1, 1, 0]);

    public static SmallMatrix Y { get; } = new([0, -Complex.ImaginaryOne, Complex.ImaginaryOne, 0]);

    public static SmallMatrix Z { get; } = new([1, 0, 0, -1]);

    public static SmallMatrix Swap { get; } = new([1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1]);

    public int Qubits { get; } = BitOperations.Log2((uint)entries.Length) / 2;

    /// <summary>The number of rows, and of columns.</summary>
    public int Size => 1 << Qubits;

    public Complex[] Entries => entries;

    /// <summary>Whether, as a unitary, it takes each basis state to a basis state.</summary>
    public bool PermutesBasis => entries.Count(entry => entry != 0) == Size;

    public Complex this[int row, int column] => entries[(row << Qubits) + column];

    /// <summary>The product of two matrices on one qubit.</summary>
    public static SmallMatrix operator *(SmallMatrix later, SmallMatrix earlier)
    {
        var a = later.Entries;
        var b = earlier.Entries;
        var product = new Complex[4];
        product[0] = a[0] * b[0] + a[1] * b[2];
        product[1] = a[0] * b[1] + a[1] * b[3];
        product[2] = a[2] * b[0] + a[3] * b[2];
        product[3] = a[2] * b[1] + a[3] * b[3];
        return new(product);
    }

    /// <summary>The gate with its controls, which take the positions above the targets.</summary>
    public static SmallMatrix Of(Operator gate)
    {
        SmallMatrix matrix = new(Array.ConvertAll(gate.Matrix, WithoutRounding));
        foreach (var _ in gate.Controls)
            matrix = matrix.Controlled([false, true]);
        return matrix;
    }

    /// <summary>A number with a bit of some value put in at a position.</summary>
    public static int InsertBit(int number, int position, int value)
    {
        var low = number & ((1 << position) - 1);
        return ((number - low) << 1) + (value << position) + low;
    }

    /// <summary>With controls in new positions above its own.</summary>
    /// <param name="acts">For each value of the controls, whether the matrix acts.</param>
    public SmallMatrix Controlled(bool[] acts)
    {
        var size = acts.Length * Size;
        var result = new Complex[size * size];
        for (var row = 0; row < size; row++)
        {
            var (controls, own) = Math.DivRem(row, Size);
            if (acts[controls])
                Array.Copy(entries, own * Size, result, row * size + controls * Size, Size);
            else
                result[row * size + row] = 1;
        }

        return new(result);
    }

    public SmallMatrix Adjoint()
    {
        var result = new Complex[entries.Length];
        for (var row = 0; row < Size; row++)
        {
            for (var column = 0; column < Size; column++)
                result[column * Size + row] = Complex.Conjugate(this[row, column]);
        }

        return new(result);
    }

    /// <summary>The tensor product, in which the other matrix takes the higher positions.</summary>
    public SmallMatrix Tensor(SmallMatrix high)
    {
        var size = Size * high.Size;
        var mask = Size - 1;
        var result = new Complex[size * size];
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < size; column++)
            {
                var outer = high[row >> Qubits, column >> Qubits];
                result[row * size + column] = outer * this[row & mask, column & mask];
            }
        }

        return new(result);
    }

    /// <summary>This matrix, and then a gate on some of its positions.</summary>
    public SmallMatrix Then(SmallMatrix gate, params ReadOnlySpan<int> positions) =>
        Transformed(gate.Entries, positions, shift: Qubits);

    /// <summary>A gate on some positions, and then this matrix.</summary>
    public SmallMatrix After(SmallMatrix gate, params ReadOnlySpan<int> positions) =>
        AfterUndoing(gate.Adjoint(), positions);

    /// <summary>The inverse of a gate on some positions, and then this matrix.</summary>
    public SmallMatrix AfterUndoing(SmallMatrix gate, params ReadOnlySpan<int> positions) =>
        Transformed(Array.ConvertAll(gate.Entries, Complex.Conjugate), positions, shift: 0);

    /// <summary>What it does to the other qubits, while the one at a position keeps a value.</summary>
    public SmallMatrix Where(int position, int value)
    {
        var size = Size / 2;
        var result = new Complex[size * size];
        for (var row = 0; row < size; row++)
        {
            var fullRow = InsertBit(row, position, value);
            for (var column = 0; column < size; column++)
                result[row * size + column] = this[fullRow, InsertBit(column, position, value)];
        }

        return new(result);
    }

    /// <summary>
    /// The Frobenius norm of the entries that flip the qubit at a position, or of those that keep it.
    /// </summary>
    public double NormWhere(int position, bool flips)
    {
        var sum = 0.0;
        for (var index = 0; index < entries.Length; index++)
        {
            if (Flips(index, position) == flips)
                sum += ComplexSpan.SquaredMagnitude(entries[index]);
        }

        return Math.Sqrt(sum);
    }

    public bool IsAntidiagonalOn(int position) => NormWhere(position, flips: false) == 0;

    public bool IsDiagonalOn(int position) => NormWhere(position, flips: true) == 0;

    /// <summary>Without the entries that flip the qubit at a position.</summary>
    public SmallMatrix DiagonalOn(int position)
    {
        Complex[] result = [.. entries];
        for (var index = 0; index < result.Length; index++)
        {
            if (Flips(index, position))
                result[index] = 0;
        }

        return new(result);
    }

    /// <summary>As a gate on some bits of an amplitude's index, one for each position.</summary>
    public Operator On(ReadOnlySpan<int> bits) => OperatorOf(entries, bits, shift: 0);

    private static Complex WithoutRounding(Complex entry)
    {
        if (ComplexSpan.SquaredMagnitude(entry) < Rounding * Rounding)
            return Complex.Zero;
        return entry;
    }

    private static Operator OperatorOf(Complex[] gate, ReadOnlySpan<int> positions, int shift)
    {
        var targets = new int[positions.Length];
        for (var i = 0; i < targets.Length; i++)
            targets[^(i + 1)] = positions[i] + shift;
        return new(gate, targets, []);
    }

    private bool Flips(int index, int position)
    {
        var changed = (index >> Qubits) ^ index;
        return (changed & (1 << position)) != 0;
    }

    /// <summary>Seen as a state vector, a matrix has its row number in the high bits of the index.</summary>
    private SmallMatrix Transformed(Complex[] gate, ReadOnlySpan<int> positions, int shift)
    {
        Complex[] result = [.. entries];
        GateKernel.Apply(result, OperatorOf(gate, positions, shift));
        return new(result);
    }
}
