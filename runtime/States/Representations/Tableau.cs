using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States.Representations;

/// <summary>
/// A stabiliser state: the even mixture of the states that a group fixes. It is pure when there is a
/// generator for each qubit. It is immutable, so nothing may change its group.
/// </summary>
internal sealed class Tableau : Representation
{
    private const int BytesPerPauli = 40;

    public Tableau(int width, StabiliserGroup group)
        : base(width)
    {
        Group = group;
        var paulis = 2.0 * group.Generators.Count;
        Charge(paulis * (BytesPerPauli + 2 * BitString.HeapBytes(width)));
    }

    public StabiliserGroup Group { get; }

    public override double Rank => Math.ScaleB(1, Width - Group.Generators.Count);

    public override double Size => Math.ScaleB(Rank, Support.Flips.Count);

    private StabiliserSupport Support => field ??= new(Width, Group.Generators);

    /// <summary>The tensor product, with the first state at the low positions.</summary>
    public static Tableau Product(Tableau low, Tableau high)
    {
        var width = low.Width + high.Width;
        var words = 4.0 * width * (width / 64);
        WorkScope.Reserve(words, sizeof(ulong), width);
        var shifted = high.Group.Map(pauli => pauli << low.Width);
        return new(width, low.Group.Times(shifted));
    }

    /// <summary>Any gate but a Clifford gate turns the state into amplitudes.</summary>
    public override Representation Apply(Operator gate)
    {
        if (CliffordGate.Recognise(gate) is not { } clifford)
            return this.ToAmplitudes().Apply(gate);
        return new Tableau(Width, Group.Map(clifford.Conjugate));
    }

    public override Representation PartialTrace(int[] kept) => Restrict(Group.Copy(), kept);

    /// <summary>The results are equally likely, and fill an affine space.</summary>
    public override Readings Measure(int[] positions)
    {
        var support = SupportOf(positions);
        var steps = support.Flips.ConvertAll(flip => flip.X);
        steps.AddRange(support.Shifts);
        var probability = Math.ScaleB(1, -steps.Count);
        var results = StabiliserSupport.Span(support.Origin, steps, Xor);
        return new(results.Select(ReadingOf), probability, Draw);

        Reading ReadingOf(BitString bits) => new(bits, probability, () => Collapse(positions, bits));

        Reading Draw(Random random)
        {
            var bits = support.Origin;
            foreach (var step in steps)
            {
                if (random.Next(2) == 1)
                    bits ^= step;
            }

            return ReadingOf(bits);
        }
    }

    public override BitString? UncertainPositions()
    {
        BitString flipped = default;
        foreach (var generator in Group.Generators)
            flipped |= generator.X;
        if (Group.Generators.Count == Width)
            return flipped;

        // In a mixed state, a qubit that no generator flips may still have no fixed value.
        var positions = Enumerable.Range(0, Width);
        return BitString.Of(positions.Where(position => flipped[position] || !HasFixedValue(position)));
    }

    public override SparseKets ToSparse()
    {
        SparseKets.Reserve(Size, Width);
        return new(Width, [.. Kets().Select(ket => ket.ToArray())]);
    }

    public override DenseKets ToDense()
    {
        var columns = ColumnMatrix.ZeroKets(Width, Rank);
        foreach (var (column, ket) in Kets().Index())
        {
            foreach (var (basisState, amplitude) in ket)
                columns[column][basisState.Index] = amplitude;
        }

        return new(Width, columns);
    }

    private static BitString Xor(BitString a, BitString b) => a ^ b;

    private static KetTerm Flip(KetTerm term, Pauli flip) =>
        new(term.BasisState ^ flip.X, term.Amplitude * flip.CoefficientOn(term.BasisState));

    private bool HasFixedValue(int position) => Group.Reduce(Pauli.ZOn(position)).IsScalar;

    private IEnumerable<IEnumerable<KetTerm>> Kets()
    {
        var amplitude = 1 / Math.Sqrt(Size);
        foreach (var first in StabiliserSupport.Span(Support.Origin, Support.Shifts, Xor))
            yield return StabiliserSupport.Span(new KetTerm(first, amplitude), Support.Flips, Flip);
    }

    /// <summary>The values that some positions can have together.</summary>
    private StabiliserSupport SupportOf(int[] positions)
    {
        if (positions is not [var only])
            return Restrict(Group.Copy(), positions).Support;

        // One qubit needs no partial trace: either the group fixes its value, or it is a fair coin.
        var remainder = Group.Reduce(Pauli.ZOn(only));
        if (!remainder.IsScalar)
            return new(1, []);
        return new(1, [Pauli.Fixing(0, remainder.Phase != 0)]);
    }

    /// <summary>The state of the other qubits, after some positions are found to have these bits.</summary>
    private Tableau Collapse(int[] positions, BitString bits)
    {
        if (positions.Length == Width)
            return new(0, new());

        var group = Group.Copy();
        for (var i = 0; i < positions.Length; i++)
            group.Project(Pauli.Fixing(positions[i], bits[i]));
        return Restrict(group, IndexMap.Complement(positions, Width));
    }

    /// <summary>
    /// A partial trace, which keeps the elements that do nothing to the other qubits.
    /// It changes the group that it is given.
    /// </summary>
    private Tableau Restrict(StabiliserGroup group, int[] kept)
    {
        foreach (var position in IndexMap.Complement(kept, Width))
        {
            group.KeepSubgroup(generator => !generator.X[position]);
            group.KeepSubgroup(generator => !generator.Z[position]);
        }

        var places = IndexMap.Inverse(kept, Width);
        return new(kept.Length, group.Map(pauli => pauli.MoveQubits(places)));
    }
}
