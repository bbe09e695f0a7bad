using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Runtime.States.Representations;

/// <summary>
/// A stabiliser state: the even mixture of the states that a group fixes. It is pure when there is a
/// generator for each qubit. It is immutable, so nothing may change its group.
/// </summary>
/// <remarks>Gates and products are queued until the group is read, and then made in one batch.</remarks>
internal sealed class Tableau : Representation
{
    private const int BytesPerPauli = 40;

    /// <summary>A batch visits every row once, so it may also have an edit for each.</summary>
    private const int MinBatchSize = 256;

    private readonly int generatorCount;
    private StabiliserGroup group;

    /// <summary>The edits that <see cref="group"/> has yet to get, with the latest on top.</summary>
    private ImmutableStack<GroupEdit> pending = [];
    private int pendingCount;

    public Tableau(int width, StabiliserGroup group)
        : base(width)
    {
        this.group = group;
        generatorCount = group.Generators.Count;
        ChargeGroup();
    }

    private Tableau(Tableau before, GroupEdit edit, int width, int generatorCount)
        : base(width)
    {
        this.generatorCount = generatorCount;
        group = before.group;
        pending = before.pending.Push(edit);
        pendingCount = before.pendingCount + 1;
        if (pendingCount > MinBatchSize + 2 * before.group.Generators.Count)
            MakePendingEdits();
    }

    public StabiliserGroup Group
    {
        get
        {
            if (pendingCount > 0)
                MakePendingEdits();
            return group;
        }
    }

    public override double Rank => Math.ScaleB(1, Width - generatorCount);

    public override double Size => Math.ScaleB(Rank, Support.Flips.Count);

    private StabiliserSupport Support => field ??= new(Width, Group.Generators);

    /// <summary>The tensor product, with the first state at the low positions.</summary>
    public static Tableau Product(Tableau low, Tableau high)
    {
        var width = low.Width + high.Width;
        var words = 4.0 * width * (width / 64);
        WorkScope.Reserve(words, sizeof(ulong), width);
        ProductEdit edit = new(high.Group, Offset: low.Width);
        return new(low, edit, width, low.generatorCount + high.generatorCount);
    }

    /// <summary>Any gate but a Clifford gate turns the state into amplitudes.</summary>
    public override Representation Apply(Operator gate)
    {
        if (CliffordGate.Recognise(gate) is not { } clifford)
            return this.ToAmplitudes().Apply(gate);
        return new Tableau(this, new GateEdit(clifford), Width, generatorCount);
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

    private void MakePendingEdits()
    {
        group = GroupEditor.Apply(group, [.. pending.Reverse()]);
        pending = [];
        pendingCount = 0;
        ChargeGroup();
    }

    /// <summary>The tableaux that queue edits on the group keep it alive after this one is gone.</summary>
    private void ChargeGroup()
    {
        var bytesPerPauli = BytesPerPauli + 2 * BitString.HeapBytes(Width);
        WorkScope.Charge(group, 2.0 * generatorCount * bytesPerPauli);
    }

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

        var projected = Group.Copy();
        for (var i = 0; i < positions.Length; i++)
            projected.Project(Pauli.Fixing(positions[i], bits[i]));
        return Restrict(projected, IndexMap.Complement(positions, Width));
    }

    /// <summary>
    /// A partial trace, which keeps the elements that do nothing to the other qubits.
    /// It changes the group that it is given.
    /// </summary>
    private Tableau Restrict(StabiliserGroup whole, int[] kept)
    {
        foreach (var position in IndexMap.Complement(kept, Width))
        {
            whole.KeepSubgroup(generator => !generator.X[position]);
            whole.KeepSubgroup(generator => !generator.Z[position]);
        }

        var places = IndexMap.Inverse(kept, Width);
        return new(kept.Length, whole.Map(pauli => pauli.MoveQubits(places)));
    }
}
