using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Stepping;

/// <summary>
/// Finds the fresh wires on which one side has dropped a Z. Such a Z passes through Clifford gates,
/// so it may show only much later. The search follows each through the first side's blocks, and
/// keeps those products of them that no block has yet told from the identity. Where the two sides
/// do not cancel, it tries those.
/// </summary>
/// <param name="doubtful">The first side's wires that may have lost a Z.</param>
internal sealed class SignSearch(IEnumerable<int> doubtful)
{
    /// <summary>The Pauli group on three wires has this many generators.</summary>
    private const int MaxGenerators = 6;

    /// <summary>The search only guides a later proof, so it can be lenient.</summary>
    private const double Threshold = 1e-4;

    private readonly List<Stabiliser> undecided = [.. doubtful.Select(Stabiliser.OfFresh)];

    /// <summary>The wires that have been found to need a Z.</summary>
    public SparseBits Flips { get; private set; }

    /// <summary>Multiplies the difference by each stabiliser on some wires, until an attempt succeeds.</summary>
    /// <param name="attempt">It must roll the difference back if it fails.</param>
    public bool TryFlips(int[] wires, Difference difference, Func<bool> attempt)
    {
        foreach (var stabiliser in ProductsOn(wires).Skip(1))
        {
            Apply(stabiliser, difference);
            if (!attempt())
                continue;
            Flips ^= stabiliser.Origins;
            return true;
        }

        return false;
    }

    /// <summary>Moves on past a block of the first side.</summary>
    public void Pass(Block block) => Keep(block.Wires, stabiliser => After(block, stabiliser));

    /// <summary>Mends a factor that has ended if it can, and keeps what would not spoil it.</summary>
    public void End(int[] wires, Difference difference, Func<Factor, bool> isHarmless)
    {
        if (ProductsOn(wires).Find(LeavesHarmless) is not { } mend)
            return;

        Apply(mend, difference);
        difference.Commit();
        Flips ^= mend.Origins;
        Keep(wires, stabiliser => LeavesHarmless(stabiliser) ? Without(wires, stabiliser) : null);

        bool LeavesHarmless(Stabiliser stabiliser)
        {
            var factor = difference[wires[0]];
            foreach (var wire in wires)
                factor = factor.With(stabiliser.On(wire), [wire]);
            return isHarmless(factor);
        }
    }

    private static Stabiliser Without(int[] wires, Stabiliser stabiliser) =>
        stabiliser with
        {
            Parts = stabiliser.Parts.RemoveRange(wires),
        };

    private static void Apply(Stabiliser stabiliser, Difference difference)
    {
        foreach (var (wire, part) in stabiliser.Parts)
            difference.Apply(part, [wire]);
    }

    /// <summary>Null if the block leaves it no product.</summary>
    private static Stabiliser? After(Block block, Stabiliser stabiliser)
    {
        var image = block.Matrix;
        foreach (var (position, wire) in block.Wires.Index())
            image = image.After(stabiliser.On(wire), position);
        image = image.AfterUndoing(block.Matrix, [.. Enumerable.Range(0, image.Qubits)]);

        foreach (var wire in block.Wires)
        {
            if (Factoring.Find(image, 0, 0, Threshold) is not { } factors)
                return null;
            stabiliser = stabiliser.With(wire, factors.Gate);
            image = factors.Rest;
        }

        return stabiliser;
    }

    /// <summary>Replaces the stabilisers on some wires by generators of those that have an image.</summary>
    private void Keep(int[] wires, Func<Stabiliser, Stabiliser?> imageOf)
    {
        var products = ProductsOn(wires);
        undecided.RemoveAll(stabiliser => stabiliser.Touches(wires));

        List<int> spanned = [0];
        for (var subset = 1; subset < products.Count; subset++)
        {
            if (spanned.Contains(subset) || imageOf(products[subset]) is not { } image)
                continue;
            undecided.Add(image);
            spanned.AddRange(spanned.ConvertAll(other => other ^ subset));
        }
    }

    /// <summary>
    /// Eliminates until the stabilisers that touch some wires are independent there. It gives the
    /// product of each subset of those, at the index that has a bit for each member.
    /// </summary>
    private List<Stabiliser> ProductsOn(int[] wires)
    {
        List<Stabiliser> products = [Stabiliser.Identity];
        for (var i = 0; i < undecided.Count; i++)
        {
            var stabiliser = undecided[i];
            if (!stabiliser.Touches(wires))
                continue;

            if (products.Find(product => product.AgreesOn(wires, stabiliser)) is { } same)
                undecided[i] = Without(wires, stabiliser.Times(same));
            else if (products.Count < 1 << MaxGenerators)
                products.AddRange(products.ConvertAll(stabiliser.Times));
        }

        return products;
    }
}
