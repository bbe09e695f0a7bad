using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.States.Algebra;

/// <summary>
/// A complex matrix stored column by column, so <c>matrix[column][row]</c> is an entry. A mixed
/// state is often kept as such a matrix K, whose columns are kets and whose density matrix is K K†.
/// </summary>
internal readonly record struct ColumnMatrix(Complex[] Values, int Height)
{
    private const int MinEntriesToReport = 1 << 16;
    private const int MinEntriesToCancel = 1 << 10;

    public int ColumnCount => Values.Length / Height;

    public Span<Complex> this[int column] => Values.AsSpan(column * Height, Height);

    public static ColumnMatrix Zero(int height, double columns)
    {
        var qubits = BitOperations.Log2((uint)height);
        return new(AmplitudeArray.Allocate(height * columns, qubits), height);
    }

    /// <summary>Zero kets on some qubits. It refuses a width whose height would overflow.</summary>
    public static ColumnMatrix ZeroKets(int width, double columns) =>
        new(AmplitudeArray.Allocate(Math.ScaleB(columns, width), width), 1 << width);

    public static ColumnMatrix Identity(int size)
    {
        var identity = Zero(Math.Max(1, size), size);
        for (var i = 0; i < size; i++)
            identity[i][i] = 1;
        return identity;
    }

    /// <summary>The sum of the squared magnitudes of the entries, which is the trace of K K†.</summary>
    public double SquaredNorm() => ComplexSpan.SquaredNorm(Values);

    public ColumnMatrix Copy() => Slice(0, ColumnCount);

    /// <summary>A copy of some columns.</summary>
    public ColumnMatrix Slice(int from, int count)
    {
        var part = Zero(Height, count);
        Values.AsSpan(from * Height, count * Height).CopyTo(part.Values);
        return part;
    }

    /// <summary>A copy with rows of zeros added below.</summary>
    public ColumnMatrix PadTo(int height)
    {
        var taller = Zero(height, ColumnCount);
        for (var column = 0; column < ColumnCount; column++)
            this[column].CopyTo(taller[column]);
        return taller;
    }

    /// <summary>These columns and then the other's.</summary>
    public ColumnMatrix Concatenate(ColumnMatrix other) => Concatenate(1, other, 1);

    /// <summary>These columns and then the other's, each side times a number.</summary>
    public ColumnMatrix Concatenate(double scale, ColumnMatrix other, double otherScale)
    {
        var both = Zero(Height, ColumnCount + other.ColumnCount);
        ComplexSpan.AddScaled(both.Values, scale, Values);
        ComplexSpan.AddScaled(both.Values.AsSpan(Values.Length), otherScale, other.Values);
        return both;
    }

    public ColumnMatrix Minus(ColumnMatrix other) => WeightedSum(1, other, -1);

    /// <summary>scale × this + otherScale × other.</summary>
    public ColumnMatrix WeightedSum(double scale, ColumnMatrix other, double otherScale)
    {
        var sum = Zero(Height, ColumnCount);
        ComplexSpan.AddScaled(sum.Values, scale, Values);
        ComplexSpan.AddScaled(sum.Values, otherScale, other.Values);
        return sum;
    }

    public ColumnMatrix Times(ColumnMatrix right)
    {
        var product = Zero(Height, right.ColumnCount);
        for (var column = 0; column < right.ColumnCount; column++)
        {
            ThrowIfCancelled();
            for (var i = 0; i < ColumnCount; i++)
                ComplexSpan.AddScaled(product[column], right[column][i], this[i]);
        }

        return product;
    }

    /// <summary>A† B: the inner product of each of these columns with each of the other's.</summary>
    public ColumnMatrix GramMatrix(ColumnMatrix right)
    {
        var product = Zero(ColumnCount, right.ColumnCount);
        for (var column = 0; column < right.ColumnCount; column++)
        {
            ThrowIfCancelled();
            for (var row = 0; row < ColumnCount; row++)
                product[column][row] = ComplexSpan.Dot(this[row], right[column]);
        }

        return product;
    }

    /// <summary>K K†. It is Hermitian, so one triangle is computed and the other is copied.</summary>
    public ColumnMatrix OuterProduct()
    {
        var product = Zero(Height, Height);
        for (var column = 0; column < Height; column++)
        {
            ReportProgress("mixing states", column, Height);
            var lowerPart = product[column][column..];
            for (var i = 0; i < ColumnCount; i++)
            {
                var ket = this[i];
                ComplexSpan.AddScaled(lowerPart, Complex.Conjugate(ket[column]), ket[column..]);
            }

            for (var row = 0; row < column; row++)
                product[column][row] = Complex.Conjugate(product[row][column]);
        }

        return product;
    }

    /// <summary>Reports on work that sweeps this matrix, if it is large enough to take long.</summary>
    public void ReportProgress(string activity, int done, int total)
    {
        if (Values.Length >= MinEntriesToReport)
            WorkScope.Current.ReportProgress(new(activity, (double)done / total));
        else
            ThrowIfCancelled();
    }

    /// <summary>Call before each sweep of this matrix. For a small one it costs nothing.</summary>
    public void ThrowIfCancelled()
    {
        if (Values.Length >= MinEntriesToCancel)
            WorkScope.ThrowIfCancelled();
    }
}
