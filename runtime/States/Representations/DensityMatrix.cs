using System.Numerics;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Rounding;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Representations;

/// <summary>
/// The whole density matrix, for states of high rank. To the kernels it is a vector of twice the
/// qubits: the low ones are the row, and the high ones are the column.
/// </summary>
internal sealed class DensityMatrix : Representation
{
    /// <summary>Entries are probabilities, not their roots, so they round more than kets do.</summary>
    private const double Epsilon = 1e-15;

    private readonly Amplitudes entries;

    public DensityMatrix(int width, ColumnMatrix matrix)
        : base(width)
    {
        entries = new(matrix.Values, 2 * width);
        RoundingWatch.NoteCoarseStep();
        Charge(AmplitudeArray.UnchargedBytes(matrix.Values));
    }

    public ColumnMatrix Matrix => new(entries.Values, 1 << Width);

    public override double Rank => 1 << Width;

    public override double Size => entries.Length;

    /// <summary>The tensor product, with the first state at the low positions.</summary>
    public static DensityMatrix Product(DensityMatrix low, DensityMatrix high)
    {
        var lowMatrix = low.Matrix;
        var highMatrix = high.Matrix;
        var width = low.Width + high.Width;
        var product = ZeroMatrix(width);
        for (var column = 0; column < product.Height; column++)
        {
            var lowColumn = lowMatrix[column % lowMatrix.Height];
            var highColumn = highMatrix[column / lowMatrix.Height];
            var target = product[column];
            for (var i = 0; i < highColumn.Length; i++)
                ComplexSpan.AddScaled(target[(i * lowColumn.Length)..], highColumn[i], lowColumn);
        }

        return new(width, product);
    }

    public override Representation Apply(Operator gate)
    {
        entries.Apply(gate);
        entries.Apply(gate.Conjugate().MapQubits(ColumnQubit));
        return this;
    }

    /// <summary>Σ K ρ K†, as a new matrix.</summary>
    public DensityMatrix ApplyChannel(IReadOnlyList<Complex[]> kraus, int[] targets)
    {
        var superoperator = Superoperator(kraus, 1 << targets.Length);
        int[] rowsAndColumns = [.. targets, .. targets.Select(ColumnQubit)];
        DensityMatrix image = new(Width, Matrix.Copy());
        image.entries.Apply(new(superoperator, rowsAndColumns, []));
        return image;
    }

    public override Representation Copy() => new DensityMatrix(Width, Matrix.Copy());

    public override Representation PartialTrace(int[] kept)
    {
        var everyValueOfTheRest = IndexMap.Table(IndexMap.Complement(kept, Width));
        return SumDiagonalBlocks(kept, everyValueOfTheRest, scale: 1);
    }

    public override Readings Measure(int[] positions)
    {
        var matrix = Matrix;
        var weights = new double[1 << positions.Length];
        var resultOf = IndexMap.Table(IndexMap.Inverse(positions, Width));
        for (var i = 0; i < matrix.Height; i++)
            weights[resultOf[i]] += matrix[i][i].Real;

        var others = IndexMap.Complement(positions, Width);
        return Readings.OfWeights(weights, Epsilon, Collapse);

        Representation Collapse(int bits) =>
            SumDiagonalBlocks(others, [IndexMap.Deposit(bits, positions)], 1 / weights[bits]);
    }

    public override BitString? UncertainPositions()
    {
        if (entries.HasQueuedGates)
            return null;
        return VaryingBits(entries, (1 << Width) - 1, Epsilon * Epsilon);
    }

    public override SparseKets ToSparse() => ToDense().ToSparse();

    public override DenseKets ToDense() => new(Width, Matrix.CholeskyFactor());

    public override DensityMatrix ToDensity() => this;

    private static ColumnMatrix ZeroMatrix(int width) => ColumnMatrix.ZeroKets(width, Math.ScaleB(1, width));

    /// <summary>Σ K ⊗ K*, which acts on the row and the column together.</summary>
    private static Complex[] Superoperator(IReadOnlyList<Complex[]> kraus, int size)
    {
        var squaredSize = size * size;
        var sum = new Complex[squaredSize * squaredSize];
        foreach (var matrix in kraus)
        {
            for (var i = 0; i < sum.Length; i++)
            {
                var (row, column) = Math.DivRem(i, squaredSize);
                var onRow = matrix[row / size * size + column / size];
                var onColumn = matrix[row % size * size + column % size];
                sum[i] += onRow * Complex.Conjugate(onColumn);
            }
        }

        return sum;
    }

    private int ColumnQubit(int position) => position + Width;

    /// <summary>Adds up some diagonal blocks on the kept qubits.</summary>
    /// <param name="blocks">For each block, the bits that the other qubits have there.</param>
    private DensityMatrix SumDiagonalBlocks(int[] kept, int[] blocks, double scale)
    {
        var matrix = Matrix;
        var sum = ZeroMatrix(kept.Length);
        var offsets = IndexMap.Table(kept);
        foreach (var block in blocks)
        {
            for (var column = 0; column < offsets.Length; column++)
            {
                var from = matrix[block | offsets[column]];
                var to = sum[column];
                for (var row = 0; row < offsets.Length; row++)
                    to[row] += from[block | offsets[row]] * scale;
            }
        }

        return new(kept.Length, sum);
    }
}
