using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Forms;

namespace Qplc.Runtime.States.Stabilisers;

/// <summary>The even mixture of the states that a group fixes, which is pure when there is a generator for each qubit. Immutable.</summary>
internal sealed class Tableau(int width, StabiliserGroup group) : Form(width)
{
    public StabiliserGroup Group { get; } = group;

    public override double Rank => Math.ScaleB(1, Width - Group.Generators.Count);

    public override double Size => Math.ScaleB(Rank, Support.Flips.Count);

    private Support Support => field ??= new(Width, Group.Generators);

    public static Tableau Product(Tableau low, Tableau high)
    {
        var width = low.Width + high.Width;
        WorkScope.Reserve(4.0 * width * (width / 64), sizeof(ulong), width);
        return new(width, low.Group.With(high.Group.Select(pauli => pauli << low.Width)));
    }

    public override Form Apply(Operator gate) =>
        CliffordGate.Of(gate) is { } clifford
            ? new Tableau(Width, Group.Select(clifford.Conjugate))
            : FormChoice.Stored(this).Apply(gate);

    public override Form Reduced(int[] kept) => Restrict(Group.Copy(), kept);

    /// <summary>The results are equally likely, and fill an affine space.</summary>
    public override Readings Read(int[] positions)
    {
        var space = positions is [var only] ? SupportOf(only) : Restrict(Group.Copy(), positions).Support;
        List<BitString> steps = [.. space.Flips.Select(flip => flip.X), .. space.Shifts];
        Reading At(BitString bits) => new(bits, Math.ScaleB(1, -steps.Count), () => Given(positions, bits));
        Reading Draw(Random random) =>
            At(steps.Where(_ => random.Next(2) == 1).Aggregate(space.Origin, (sum, step) => sum ^ step));
        return new(
            Support.Span(space.Origin, steps, (sum, step) => sum ^ step).Select(At),
            At(space.Origin).Probability,
            Draw
        );
    }

    public override BitString? Uncertain()
    {
        var flipped = Group.Generators.Aggregate(default(BitString), (bits, generator) => bits | generator.X);
        bool IsUncertain(int position) =>
            flipped[position] || (Rank > 1 && !Group.Remainder(Pauli.ZOn(position)).IsScalar);
        return BitString.Of(Enumerable.Range(0, Width).Where(IsUncertain));
    }

    public override SparseKets ToSparse()
    {
        SparseKets.Reserve(Size, Width);
        return new(Width, [.. Kets().Select(ket => ket.ToArray())]);
    }

    public override DenseKets ToDense()
    {
        var columns = DenseKets.Blank(Width, Rank);
        foreach (var (column, ket) in Kets().Index())
        {
            foreach (var (key, amplitude) in ket)
                columns[column][key.Index] = amplitude;
        }

        return new(Width, columns);
    }

    private IEnumerable<IEnumerable<Entry>> Kets() =>
        Support
            .Span(Support.Origin, Support.Shifts, (sum, shift) => sum ^ shift)
            .Select(first => Support.Span(new Entry(first, 1 / Math.Sqrt(Size)), Support.Flips, Flipped));

    private static Entry Flipped(Entry entry, Pauli flip) =>
        new(entry.Key ^ flip.X, entry.Amplitude * flip.FactorOn(entry.Key));

    private Support SupportOf(int position) =>
        new(
            1,
            Group.Remainder(Pauli.ZOn(position)) is { IsScalar: true } sign
                ? [Pauli.ZOn(0, sign.Phase != 0)]
                : []
        );

    private Tableau Given(int[] positions, BitString bits)
    {
        if (positions.Length == Width)
            return new(0, new([], []));
        var after = Group.Copy();
        for (var i = 0; i < positions.Length; i++)
            after.Project(Pauli.ZOn(positions[i], bits[i]));
        return Restrict(after, IndexMap.Others(positions, Width));
    }

    /// <summary>A partial trace leaves the elements that do nothing to the qubits that go.</summary>
    private Tableau Restrict(StabiliserGroup whole, int[] kept)
    {
        foreach (var position in IndexMap.Others(kept, Width))
        {
            whole.Keep(generator => !generator.X[position]);
            whole.Keep(generator => !generator.Z[position]);
        }

        var places = IndexMap.Inverse(kept, Width);
        return new(kept.Length, whole.Select(pauli => pauli.Moved(places)));
    }
}
