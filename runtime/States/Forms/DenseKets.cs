using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.States.Forms;

/// <summary>Σ |k⟩⟨k| with every amplitude of every ket stored. With one ket it is a state vector.</summary>
internal sealed class DenseKets(int width, ColumnMatrix kets) : Form(width)
{
    private readonly Amplitudes amplitudes = new(kets.Values, width);

    public ColumnMatrix Kets => new(amplitudes.Values, 1 << Width);

    public override double Rank => amplitudes.Length >> Width;

    public override double Size => amplitudes.Length;

    public static ColumnMatrix Blank(int width, double rank) =>
        new(WorkScope.Allocate(Math.ScaleB(rank, width), width), 1 << width);

    public static DenseKets Product(DenseKets low, DenseKets high)
    {
        var (first, second) = (low.Kets, high.Kets);
        var product = Blank(low.Width + high.Width, low.Rank * high.Rank);
        for (var ket = 0; ket < product.Count; ket++)
        {
            for (var i = 0; i < second.Height; i++)
                ComplexSpan.AddScaled(
                    product[ket][(i * first.Height)..],
                    second[ket / first.Count][i],
                    first[ket % first.Count]
                );
        }

        return new(low.Width + high.Width, product);
    }

    public override Form Apply(Operator gate)
    {
        amplitudes.Apply(gate);
        return this;
    }

    public override Form Copy() => new DenseKets(Width, Kets.Slice(0, (int)Rank));

    public override Form Reduced(int[] kept)
    {
        // Each value of the other qubits gives a ket of its own.
        var (source, target) = (amplitudes.Values, WorkScope.Allocate(Size, Width));
        var (map, mask) = (new IndexMap([.. kept, .. IndexMap.Others(kept, Width)]), (1 << Width) - 1);
        for (var i = 0; i < target.Length; i++)
            target[i] = source[(i & ~mask) | map[i & mask]];
        return new DenseKets(kept.Length, new(target, 1 << kept.Length));
    }

    public override Readings Read(int[] positions)
    {
        WorkScope.Reserve(1 << positions.Length, sizeof(double), Width);
        var (values, weights) = (amplitudes.Values, new double[1 << positions.Length]);
        var (reading, mask) = (new IndexMap(IndexMap.Inverse(positions, Width)), (1 << Width) - 1);
        for (var i = 0; i < values.Length; i++)
            weights[reading[i & mask]] += ComplexSpan.Square(values[i]);
        return Weigh(weights, Impossible, bits => Given(positions, bits, weights[bits]));
    }

    public override BitString? Uncertain() =>
        amplitudes.IsWaiting ? null : new((ulong)VaryingBits(amplitudes, (1 << Width) - 1, Dust));

    public override SparseKets ToSparse() => new(Width, [.. SparseKets.KetsOf(Kets, row => new((ulong)row))]);

    public override DenseKets ToDense() => this;

    private DenseKets Given(int[] positions, int bits, double weight)
    {
        var (skipped, set) = (IndexMap.MaskOf(positions), IndexMap.Spread(bits, positions));
        var (source, rest, scale) = (
            amplitudes.Values,
            Blank(Width - positions.Length, Rank),
            1 / Math.Sqrt(weight)
        );
        for (int i = 0, from = 0; i < rest.Values.Length; i++, from = ((from | skipped) + 1) & ~skipped)
            rest.Values[i] = source[from | set] * scale;
        return new(Width - positions.Length, rest);
    }
}
