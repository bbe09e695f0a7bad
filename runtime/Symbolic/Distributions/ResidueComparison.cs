using Qplc.Language.Support;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>
/// Compares the bits that are not affine. Given the visible coins, bits that share no hidden coin
/// are independent. So it takes one group of linked bits at a time, and for each value of the group
/// compares the probability as a function of the visible coins.
/// </summary>
internal sealed class ResidueComparison(BitLogic logic, Residue first, Residue second, int firstVisible)
{
    private readonly DecisionDiagram diagram = logic.Diagram;
    private readonly Dictionary<(int First, int Second), Dyadic> distances = [];

    public Mismatch? FindMismatch(List<int> positions)
    {
        List<int> unmasked = [];
        foreach (var position in positions)
        {
            if (first.IsMasked(position) && second.IsMasked(position))
            {
                first.Reveal(position);
                second.Reveal(position);
            }
            else
            {
                unmasked.Add(position);
            }
        }

        return LinkedGroups(unmasked).Select(CompareGroup).FirstOrDefault(mismatch => mismatch is not null);
    }

    private IEnumerable<List<int>> LinkedGroups(List<int> positions)
    {
        // A forest, in which positions that share a coin on either side have one root.
        var parents = positions.ToDictionary(position => position);
        foreach (var side in new[] { first, second })
        {
            Dictionary<int, int> firstUsers = [];
            foreach (var position in positions)
            {
                foreach (var coin in side.HiddenCoinsOf(position).Members())
                {
                    if (!firstUsers.TryAdd(coin, position))
                        parents[RootOf(position)] = RootOf(firstUsers[coin]);
                }
            }
        }

        return positions.GroupBy(RootOf).Select(group => group.ToList());

        int RootOf(int position)
        {
            while (parents[position] != position)
            {
                parents[position] = parents[parents[position]];
                position = parents[position];
            }

            return position;
        }
    }

    private Mismatch? CompareGroup(List<int> group)
    {
        if (group.TrueForAll(position => first[position] == second[position]))
            return null;

        var total = Dyadic.Zero;
        var widestDistance = Dyadic.Zero;
        GroupValue? widest = null;
        foreach (var value in ValuesOf(group))
        {
            var distance = Distance(value.InFirst, value.InSecond);
            total += distance;
            if (distance > widestDistance)
            {
                widestDistance = distance;
                widest = value;
            }
        }

        if (widest is null)
            return null;
        return WitnessOf(widest) with { Distance = Dyadic.Mean(total, Dyadic.Zero) };
    }

    /// <summary>Each value that a group has on either side.</summary>
    private IEnumerable<GroupValue> ValuesOf(List<int> group)
    {
        Stack<GroupValue> pending = new([new([], DecisionDiagram.True, DecisionDiagram.True)]);
        while (pending.TryPop(out var partial))
        {
            diagram.Spend(1 + partial.Literals.Length);
            if (partial is { InFirst: DecisionDiagram.False, InSecond: DecisionDiagram.False })
                continue;

            if (partial.Literals.Length == group.Count)
            {
                yield return partial;
                continue;
            }

            var position = group[partial.Literals.Length];
            pending.Push(Extend(partial, new(position, Value: false)));
            pending.Push(Extend(partial, new(position, Value: true)));
        }
    }

    private GroupValue Extend(GroupValue partial, Literal literal)
    {
        var inFirst = Narrow(partial.InFirst, first);
        var inSecond = Narrow(partial.InSecond, second);
        return new(partial.Literals.Add(literal), inFirst, inSecond);

        int Narrow(int runs, Residue side)
        {
            var holds = side[literal.Position].NegatedIf(!literal.Value);
            return diagram.Select(logic.EdgeOf(holds), runs, DecisionDiagram.False);
        }
    }

    /// <summary>
    /// The mean, over the visible coins, of the difference between two events' probabilities. Visible
    /// coins are above hidden ones, so what lies below them is the event for one value of them.
    /// </summary>
    private Dyadic Distance(int a, int b)
    {
        if (a == b)
            return Dyadic.Zero;

        var coin = Math.Max(diagram.TopCoin(a), diagram.TopCoin(b));
        if (coin < firstVisible)
            return Dyadic.Distance(diagram.Probability(a), diagram.Probability(b));
        if (distances.TryGetValue((a, b), out var known))
            return known;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Distance, a, b);

        diagram.Spend();
        var (lowA, highA) = diagram.Cofactors(a, coin);
        var (lowB, highB) = diagram.Cofactors(b, coin);
        var distance = Dyadic.Mean(Distance(lowA, lowB), Distance(highA, highB));
        distances[(a, b)] = distance;
        return distance;
    }

    /// <summary>Fixes visible coins until the probabilities of a group's value differ.</summary>
    private Mismatch WitnessOf(GroupValue value)
    {
        List<Literal> literals = [];
        var a = value.InFirst;
        var b = value.InSecond;
        while (diagram.Probability(a) == diagram.Probability(b))
        {
            var coin = Math.Max(diagram.TopCoin(a), diagram.TopCoin(b));
            var (lowA, highA) = diagram.Cofactors(a, coin);
            var (lowB, highB) = diagram.Cofactors(b, coin);
            var isSet = Distance(highA, highB) > Distance(lowA, lowB);
            literals.Add(new(coin - firstVisible, isSet));
            (a, b) = isSet ? (highA, highB) : (lowA, lowB);
        }

        var weight = Dyadic.Half(literals.Count);
        literals.Reverse();
        literals.AddRange(value.Literals);
        return new(
            Connective.All,
            literals,
            weight * diagram.Probability(a),
            weight * diagram.Probability(b)
        );
    }

    /// <summary>Values for the first positions of a group, and the runs of each side that give them.</summary>
    private sealed record GroupValue(ImmutableArray<Literal> Literals, int InFirst, int InSecond);
}
