using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.States.Forms;

/// <summary>
/// One way to store a density matrix of trace 1. Its qubits are the positions 0, 1, ..., and position i is bit i of a basis state.
/// </summary>
internal abstract class Form(int width)
{
    /// <summary>The square of an amplitude that is only rounding.</summary>
    public const double Dust = 1e-28;

    /// <summary>A probability, summed from such amplitudes, that is only rounding.</summary>
    public const double Impossible = 1e-24;

    public int Width { get; } = width;

    /// <summary>At least the number of kets that it takes to write the state as Σ |k⟩⟨k|.</summary>
    public abstract double Rank { get; }

    /// <summary>At least the number of nonzero amplitudes in those kets.</summary>
    public abstract double Size { get; }

    /// <summary>May change this form and return it, so a form that is shared must be copied first.</summary>
    public abstract Form Apply(Operator gate);

    public virtual Form Copy() => this;

    /// <summary>The state of these positions alone, which become 0, 1, ... in order. It may have more kets than its rank.</summary>
    public abstract Form Reduced(int[] kept);

    /// <summary>The possible results of measuring these positions. Bit i of a result is the reading of <c>positions[i]</c>.</summary>
    public abstract Readings Read(int[] positions);

    /// <summary>The positions that are not certain to be 0 or certain to be 1, or null when finding out is not cheap.</summary>
    public abstract BitString? Uncertain();

    public abstract SparseKets ToSparse();

    public abstract DenseKets ToDense();

    public virtual DensityMatrix ToDensity() => new(Width, ToDense().Kets.Outer());

    /// <summary>The results that are more than rounding, from the weight of each.</summary>
    protected static Readings Weigh(double[] weights, double least, Func<int, Form> rest)
    {
        var total = weights.Where(weight => weight > least).Sum();
        var possible = Enumerable.Range(0, weights.Length).Where(bits => weights[bits] > least);
        return new(
            possible.Select(bits => new Reading(new((ulong)bits), weights[bits] / total, () => rest(bits))),
            weights.Max() / total
        );
    }

    /// <summary>The bits in which the indices of entries above a size differ. Both ends are read at once, to stop early.</summary>
    protected static int VaryingBits(Amplitudes amplitudes, int mask, double least)
    {
        var (values, ones, zeros) = (amplitudes.Values, 0, 0);
        for (int i = 0, j = values.Length - 1; i <= j && (ones & zeros & mask) != mask; i++, j--)
        {
            if (ComplexSpan.Square(values[i]) > least)
                (ones, zeros) = (ones | i, zeros | ~i);
            if (ComplexSpan.Square(values[j]) > least)
                (ones, zeros) = (ones | j, zeros | ~j);
        }

        return ones & zeros & mask;
    }
}
