using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Specialisation.Reals;

/// <summary>
/// A decision tree on measured bits and numbers, at whose leaves some reals no longer depend on any
/// measurement. The branches of a node exclude each other, and cover every run that gets there.
/// </summary>
/// <param name="Values">At a leaf, what the reals are there.</param>
internal sealed record CaseTree(
    ImmutableArray<PartialReal> Values,
    ImmutableArray<(Condition When, CaseTree Then)> Branches
)
{
    public bool IsLeaf => !Values.IsDefault;

    public int LeafCount => IsLeaf ? 1 : Branches.Sum(branch => branch.Then.LeafCount);

    /// <summary>The condition that a run gets to a leaf, and that the leaf's own condition holds.</summary>
    public Condition ToCondition(Func<ImmutableArray<PartialReal>, Condition> atLeaf)
    {
        if (IsLeaf)
            return atLeaf(Values);

        var inner = Branches.Select(branch => branch.Then.ToCondition(atLeaf)).ToList();
        if (inner.Distinct().Count() == 1)
            return inner[0];
        var alternatives = Branches.Zip(inner, (branch, condition) => branch.When & condition);
        return Condition.Any([.. alternatives]);
    }

    public PartialReal ToReal(Func<ImmutableArray<PartialReal>, PartialReal> atLeaf)
    {
        if (IsLeaf)
            return atLeaf(Values);

        var value = Branches[^1].Then.ToReal(atLeaf);
        foreach (var (when, then) in Branches[..^1].Reverse())
            value = PartialReal.Select(when, then.ToReal(atLeaf), value);
        return value;
    }

    public Block ToBlock(Func<ImmutableArray<PartialReal>, Block> atLeaf)
    {
        if (IsLeaf)
            return atLeaf(Values);

        List<Operation> branches = [];
        foreach (var (when, then) in Branches)
        {
            var block = then.ToBlock(atLeaf);
            if (!block.IsEmpty)
                branches.Add(new Branch(when, block, []) { Span = block[0].Span });
        }

        return [.. branches];
    }
}
