using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.States.Forms;

/// <summary>
/// The whole matrix, for states of high rank. To the kernels it is a vector whose low qubits are the row and high ones the column.
/// </summary>
internal sealed class DensityMatrix(int width, ColumnMatrix matrix) : Form(width)
{
    /// <summary>Entries are probabilities here, not their roots, so rounding is far larger than it is among kets.</summary>
    private const double Rounding = 1e-15;

    private readonly Amplitudes entries = new(matrix.Values, 2 * width);

    public ColumnMatrix Matrix => new(entries.Values, 1 << Width);

    public override double Rank => 1 << Width;

    public override double Size => entries.Length;

    public static DensityMatrix Product(DensityMatrix low, DensityMatrix high)
    {
        var (first, second, product) = (low.Matrix, high.Matrix, Blank(low.Width + high.Width));
        for (var column = 0; column < product.Height; column++)
        {
            var (inner, outer) = (column % first.Height, column / first.Height);
            for (var i = 0; i < second.Height; i++)
                ComplexSpan.AddScaled(product[column][(i * first.Height)..], second[outer][i], first[inner]);
        }

        return new(low.Width + high.Width, product);
    }

    public override Form Apply(Operator gate)
    {
        entries.Apply(gate);
        entries.Apply(gate.Conjugate().Moved(position => position + Width));
        return this;
    }

    /// <summary>A channel is one matrix, Σ K ⊗ K*, on the bits of the row and the column together.</summary>
    public Form Through(IReadOnlyList<Complex[]> kraus, int[] targets)
    {
        var size = 1 << targets.Length;
        var map = new Complex[size * size * size * size];
        foreach (var matrix in kraus)
        {
            for (var i = 0; i < map.Length; i++)
            {
                var (row, column) = Math.DivRem(i, size * size);
                map[i] +=
                    matrix[row / size * size + column / size]
                    * Complex.Conjugate(matrix[row % size * size + column % size]);
            }
        }

        DensityMatrix image = new(Width, Matrix.Slice(0, 1 << Width));
        image.entries.Apply(new(map, [.. targets, .. targets.Select(position => position + Width)], []));
        return image;
    }

    public override Form Copy() => new DensityMatrix(Width, Matrix.Slice(0, 1 << Width));

    public override Form Reduced(int[] kept) => Sum(kept, IndexMap.Table(IndexMap.Others(kept, Width)), 1);

    public override Readings Read(int[] positions)
    {
        var (all, weights) = (Matrix, new double[1 << positions.Length]);
        var (reading, others) = (
            IndexMap.Table(IndexMap.Inverse(positions, Width)),
            IndexMap.Others(positions, Width)
        );
        for (var i = 0; i < all.Height; i++)
            weights[reading[i]] += all[i][i].Real;
        return Weigh(weights, Rounding, bits =>
            Sum(others, [IndexMap.Spread(bits, positions)], 1 / weights[bits])
        );
    }

    public override BitString? Uncertain() =>
        entries.IsWaiting ? null : new((ulong)VaryingBits(entries, (1 << Width) - 1, Rounding * Rounding));

    public override SparseKets ToSparse() => ToDense().ToSparse();

    public override DenseKets ToDense() => new(Width, Matrix.CholeskyFactor()!.Value);

    public override DensityMatrix ToDensity() => this;

    private static ColumnMatrix Blank(int width) =>
        new(WorkScope.Allocate(Math.ScaleB(1, 2 * width), width), 1 << width);

    /// <summary>Adds up the diagonal blocks at which the other qubits have these bits.</summary>
    private DensityMatrix Sum(int[] kept, int[] blocks, double scale)
    {
        var (all, sum, offsets) = (Matrix, Blank(kept.Length), IndexMap.Table(kept));
        foreach (var block in blocks)
        {
            for (var column = 0; column < offsets.Length; column++)
            {
                var from = all[block | offsets[column]];
                var to = sum[column];
                for (var row = 0; row < offsets.Length; row++)
                    to[row] += from[block | offsets[row]] * scale;
            }
        }

        return new(kept.Length, sum);
    }
}
