using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Puts the bits that one condition reads into a small register of their own, which the target can
/// compare with a constant. A bit can be in only one register, so conditions that share a bit
/// share a register. That grows as they come, so the constants are chosen at the end.
/// <code>
/// if a &amp;&amp; !b { x q }    ⇒    if [a, b] == 1 { x q }
/// </code>
/// </summary>
/// <param name="comparesRegisters">If not, it covers only what tests of single bits can.</param>
internal sealed class BitGrouping(bool comparesRegisters)
{
    /// <summary>Where in the circuit each bit that may join a register is measured.</summary>
    private readonly Dictionary<Register, int> measuredAt = [];

    private readonly Dictionary<Register, Group> groups = [];

    /// <summary>For each stand-in that was given out, the values that it requires of bits.</summary>
    private readonly Dictionary<Condition, ImmutableDictionary<Register, bool>> cubes = [];

    public bool IsGrouped(Register bit) => groups.ContainsKey(bit);

    public void Offer(Register bit, int position) => measuredAt[bit] = position;

    /// <summary>
    /// Returns conditions of which one holds where the tree has this value, and none elsewhere, or
    /// null if that takes too many. <see cref="Finish"/> turns them into comparisons.
    /// </summary>
    /// <param name="position">Where in the circuit they will be tested.</param>
    /// <param name="limit">The most comparisons that they may become.</param>
    public List<Condition>? TryCover(DecisionTree tree, bool value, int position, int limit)
    {
        var paths = tree.PathsTo(value).ToList();
        var wide = paths.FindAll(path => path.Count > 1);
        if (paths.Count > limit || !TryGroup(wide, position, limit))
            return null;
        return paths.ConvertAll(StandIn);
    }

    /// <summary>Replaces each conjunction by a comparison for each value that satisfies it.</summary>
    public Block Finish(Block flat)
    {
        List<Operation> output = new(flat.Length);
        foreach (var operation in flat)
        {
            if (operation is not Branch branch || !cubes.TryGetValue(branch.Condition, out var cube))
            {
                output.Add(operation);
                continue;
            }

            var bits = groups[cube.Keys.First()].Bits;
            foreach (var value in ValuesThatSatisfy(cube, bits))
                output.Add(branch with { Condition = new BitsEqual(bits, value) });
        }

        return [.. output];
    }

    private static List<long> ValuesThatSatisfy(
        ImmutableDictionary<Register, bool> cube,
        ImmutableArray<Register> bits
    )
    {
        List<long> values = [0];
        foreach (var (place, bit) in bits.Index())
        {
            var withOne = values.ConvertAll(value => value | (1L << place));
            if (!cube.TryGetValue(bit, out var isSet))
                values.AddRange(withOne);
            else if (isSet)
                values = withOne;
        }

        return values;
    }

    private Condition StandIn(ImmutableDictionary<Register, bool> cube)
    {
        var conjunction = Condition.True;
        foreach (var (bit, isSet) in cube.OrderBy(literal => literal.Key.Id))
            conjunction &= bit.IsSet ^ Condition.Of(!isSet);
        if (cube.Count > 1)
            cubes[conjunction] = cube;
        return conjunction;
    }

    /// <summary>Puts the bits of these conjunctions in one register, with any that they share.</summary>
    private bool TryGroup(List<ImmutableDictionary<Register, bool>> conjunctions, int position, int limit)
    {
        if (conjunctions.Count == 0)
            return true;
        if (!comparesRegisters)
            return false;

        var read = conjunctions.SelectMany(cube => cube.Keys).ToHashSet();
        var joined = read.Where(IsGrouped).Select(bit => groups[bit]).Distinct().ToList();
        var bits = read.Union(joined.SelectMany(group => group.Bits)).ToList();
        if (bits.Count > BitsEqual.MaxWidth)
            return false;

        // A comparison reads the whole register, so all of it must be written before the first.
        var firstUse = joined.Select(group => group.FirstUse).Append(position).Min();
        if (bits.Exists(bit => measuredAt.GetValueOrDefault(bit, int.MaxValue) >= firstUse))
            return false;

        // Each bit of the register that a condition ignores doubles its comparisons.
        var share = conjunctions.Sum(cube => Math.ScaleB(1, -cube.Count));
        var widest = (int)Math.Floor(Math.Log2(limit / share));
        var maxWidth = joined.Select(group => group.MaxWidth).Append(widest).Min();
        if (bits.Count > maxWidth)
            return false;

        Group merged = new([.. bits.OrderBy(bit => measuredAt[bit])], firstUse, maxWidth);
        foreach (var bit in bits)
            groups[bit] = merged;
        return true;
    }

    /// <param name="MaxWidth">With more bits, some condition would take too many comparisons.</param>
    private sealed record Group(ImmutableArray<Register> Bits, int FirstUse, int MaxWidth);
}
