using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Representations;

/// <summary>Σ |k⟩⟨k| with every amplitude stored. With one ket it is a state vector.</summary>
internal sealed class DenseKets : Representation
{
    private readonly Amplitudes amplitudes;

    public DenseKets(int width, ColumnMatrix kets)
        : base(width)
    {
        amplitudes = new(kets.Values, width);
        Charge(AmplitudeArray.UnchargedBytes(kets.Values));
    }

    private DenseKets(Amplitudes amplitudes, int width)
        : base(width) => this.amplitudes = amplitudes;

    /// <inheritdoc cref="Amplitudes.IsFreshProduct"/>
    public bool IsFreshProduct => amplitudes.IsFreshProduct;

    public ColumnMatrix Kets => new(amplitudes.Values, 1 << Width);

    public override double Rank => amplitudes.Length >> Width;

    public override double Size => amplitudes.Length;

    /// <summary>The bits of an index that give the basis state. The rest give the ket.</summary>
    private int BasisMask => (1 << Width) - 1;

    /// <summary>The tensor product, with the first state at the low positions.</summary>
    public static DenseKets Product(DenseKets low, DenseKets high)
    {
        var width = low.Width + high.Width;
        if (Amplitudes.TryDeferProduct(low.amplitudes, high.amplitudes, EpsilonSquared) is { } deferred)
            return new(deferred, width);

        var lowKets = low.Kets;
        var highKets = high.Kets;
        var product = ColumnMatrix.ZeroKets(width, low.Rank * high.Rank);
        for (var ket = 0; ket < product.ColumnCount; ket++)
        {
            var lowKet = lowKets[ket % lowKets.ColumnCount];
            var highKet = highKets[ket / lowKets.ColumnCount];
            var target = product[ket];
            for (var i = 0; i < highKet.Length; i++)
                ComplexSpan.AddScaled(target[(i * lowKet.Length)..], highKet[i], lowKet);
        }

        return new(width, product);
    }

    public override Representation Apply(Operator gate)
    {
        amplitudes.Apply(gate);
        return this;
    }

    public override Representation Copy() => new DenseKets(Width, Kets.Copy());

    public override Representation PartialTrace(int[] kept)
    {
        // Once the kept qubits are the low bits, each value of the others is a ket of its own.
        var source = amplitudes.Values;
        var target = AmplitudeArray.Allocate(Size, Width);
        IndexMap sourceOf = new([.. kept, .. IndexMap.Complement(kept, Width)]);
        var mask = BasisMask;
        for (var i = 0; i < target.Length; i++)
            target[i] = source[(i & ~mask) | sourceOf[i & mask]];
        return new DenseKets(kept.Length, new(target, 1 << kept.Length));
    }

    public override Readings Measure(int[] positions)
    {
        WorkScope.Reserve(1 << positions.Length, sizeof(double), Width);
        var weights = Marginal.Of(amplitudes.Values, Width, positions);
        return Readings.OfWeights(weights, ProbabilityEpsilon, bits =>
            Collapse(positions, bits, weights[bits])
        );
    }

    public override BitString? UncertainPositions()
    {
        if (amplitudes.HasQueuedGates)
            return null;
        return VaryingBits(amplitudes, BasisMask, EpsilonSquared);
    }

    public override SparseKets ToSparse() => SparseKets.OfColumns(Width, Kets, BitString.OfIndex);

    public override DenseKets ToDense() => this;

    /// <summary>The state of the other qubits, after a result of some weight.</summary>
    private DenseKets Collapse(int[] positions, int bits, double weight)
    {
        var measured = IndexMap.MaskOf(positions);
        var result = IndexMap.Deposit(bits, positions);
        var scale = 1 / Math.Sqrt(weight);
        var source = amplitudes.Values;
        var rest = ColumnMatrix.ZeroKets(Width - positions.Length, Rank);
        var target = rest.Values;
        var from = 0;
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = source[from | result] * scale;
            from = IndexMap.NextWithZeros(from, measured);
        }

        return new(Width - positions.Length, rest);
    }
}
