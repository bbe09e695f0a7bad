using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.States;

/// <summary>A matrix stored column by column, with the two rank-revealing factorisations that MathNet lacks.</summary>
internal readonly record struct ColumnMatrix(Complex[] Values, int Height)
{
    /// <summary>The squared length of what rounding leaves of a column, in a matrix of norm about 1.</summary>
    private const double SpentColumn = 1e-27;

    /// <summary>What rounding leaves on the diagonal of a matrix of trace about 1.</summary>
    private const double SpentDiagonal = 1e-15;

    public int Count => Values.Length / Height;

    public Span<Complex> this[int column] => Values.AsSpan(column * Height, Height);

    public static ColumnMatrix Zero(int height, double count) =>
        new(WorkScope.Allocate(height * count, BitOperations.Log2((uint)height)), height);

    public static ColumnMatrix Identity(int size)
    {
        var identity = Zero(Math.Max(1, size), size);
        for (var i = 0; i < size; i++)
            identity[i][i] = 1;
        return identity;
    }

    /// <summary>With rows of zeros below.</summary>
    public ColumnMatrix Padded(int height)
    {
        var taller = Zero(height, Count);
        for (var column = 0; column < Count; column++)
            this[column].CopyTo(taller[column]);
        return taller;
    }

    /// <summary>The part of each vector that is orthogonal to these orthonormal columns.</summary>
    public ColumnMatrix Residue(ColumnMatrix vectors)
    {
        var rest = vectors.Slice(0, vectors.Count);
        for (var column = 0; column < rest.Count; column++)
        {
            for (var i = 0; i < Count; i++)
                RemovePart(rest[column], this[i]);
        }

        return rest;
    }

    public ColumnMatrix Slice(int from, int count)
    {
        var part = Zero(Height, count);
        Values.AsSpan(from * Height, count * Height).CopyTo(part.Values);
        return part;
    }

    /// <summary>These columns and then the others, each side times a number.</summary>
    public ColumnMatrix Concatenate(double scale, ColumnMatrix other, double otherScale)
    {
        var both = Zero(Height, Count + other.Count);
        ComplexSpan.AddScaled(both.Values, scale, Values);
        ComplexSpan.AddScaled(both.Values.AsSpan(Values.Length), otherScale, other.Values);
        return both;
    }

    public ColumnMatrix Plus(double scale, ColumnMatrix other, double otherScale)
    {
        var sum = Zero(Height, Count);
        ComplexSpan.AddScaled(sum.Values, scale, Values);
        ComplexSpan.AddScaled(sum.Values, otherScale, other.Values);
        return sum;
    }

    public ColumnMatrix Times(ColumnMatrix right)
    {
        var product = Zero(Height, right.Count);
        for (var column = 0; column < right.Count; column++)
        {
            for (var i = 0; i < Count; i++)
                ComplexSpan.AddScaled(product[column], right[column][i], this[i]);
        }

        return product;
    }

    /// <summary>A† B.</summary>
    public ColumnMatrix GramMatrix(ColumnMatrix right)
    {
        var product = Zero(Count, right.Count);
        for (var column = 0; column < right.Count; column++)
        {
            for (var row = 0; row < Count; row++)
                product[column][row] = ComplexSpan.Dot(this[row], right[column]);
        }

        return product;
    }

    /// <summary>K K†.</summary>
    public ColumnMatrix Outer()
    {
        var product = Zero(Height, Height);
        for (var column = 0; column < Height; column++)
        {
            Pulse("mixing states", column, Height);
            for (var i = 0; i < Count; i++)
                ComplexSpan.AddScaled(
                    product[column][column..],
                    Complex.Conjugate(this[i][column]),
                    this[i][column..]
                );
            for (var row = 0; row < column; row++)
                product[column][row] = Complex.Conjugate(product[row][column]);
        }

        return product;
    }

    /// <summary>Orthonormal columns with the same span, by Gram-Schmidt on the longest column that is left.</summary>
    public ColumnMatrix Basis(double least = SpentColumn)
    {
        var (rest, rank) = (Slice(0, Count), 0);
        for (; rank < Math.Min(Count, Height); rank++)
        {
            Pulse("finding a state's rank", rank, Count);
            var (longest, most) = (-1, least);
            for (var i = rank; i < Count; i++)
            {
                if (ComplexSpan.SquaredNorm(rest[i]) is var length && length > most)
                    (longest, most) = (i, length);
            }

            if (longest < 0)
                break;
            var unit = rest[rank];
            var chosen = rest[longest];
            for (var i = 0; i < Height; i++)
                (unit[i], chosen[i]) = (chosen[i], unit[i]);

            // A column that has shrunk needs a second pass to be orthogonal.
            for (var i = 0; i < rank; i++)
                RemovePart(unit, rest[i]);
            ComplexSpan.Scale(unit, 1 / Math.Sqrt(ComplexSpan.SquaredNorm(unit)));
            for (var i = rank + 1; i < Count; i++)
                RemovePart(rest[i], unit);
        }

        return rank == Count ? rest : rest.Slice(0, rank);
    }

    /// <summary>The fewest columns with the same K K†. K and KW give the same matrix when W spans the rows of K.</summary>
    public ColumnMatrix Compressed()
    {
        if (Count == 1)
            return this;
        var basis = Basis();
        return basis.Count == Count || basis.Count == 0 ? this : Times(GramMatrix(basis).Basis());
    }

    /// <summary>K such that K K† is the positive part of this matrix that Cholesky's method finds, or null past a rank.</summary>
    public ColumnMatrix? CholeskyFactor(int maxColumns = int.MaxValue, double least = SpentDiagonal)
    {
        var diagonal = new double[Height];
        for (var i = 0; i < Height; i++)
            diagonal[i] = this[i][i].Real;
        List<Complex[]> found = [];
        for (double most; (most = diagonal.Max()) > least; )
        {
            if (found.Count == maxColumns)
                return null;
            Pulse("finding a state's kets", found.Count, Height);
            var pivot = Array.IndexOf(diagonal, most);
            var column = this[pivot].ToArray();
            foreach (var earlier in found)
                ComplexSpan.AddScaled(column, -Complex.Conjugate(earlier[pivot]), earlier);
            ComplexSpan.Scale(column, 1 / Math.Sqrt(most));
            for (var i = 0; i < Height; i++)
                diagonal[i] -= ComplexSpan.Square(column[i]);
            diagonal[pivot] = 0;
            found.Add(column);
        }

        var root = Zero(Height, found.Count);
        for (var i = 0; i < found.Count; i++)
            found[i].CopyTo(root[i]);
        return root;
    }

    private static void RemovePart(Span<Complex> vector, ReadOnlySpan<Complex> unit) =>
        ComplexSpan.AddScaled(vector, -ComplexSpan.Dot(unit, vector), unit);

    private void Pulse(string activity, int done, int total)
    {
        if (Values.Length >= 1 << 16)
            WorkScope.Current.ReportProgress(new(activity, (double)done / total));
    }
}
