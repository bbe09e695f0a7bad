using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>
/// Decides whether two vectors of functions of coins have the same distribution. It makes as many
/// positions as it can into visible coins, which both vectors share, and then compares what is left
/// for each value of those.
/// </summary>
/// <param name="firstVisible">No coin of either vector is as high as this.</param>
internal sealed class VectorComparison(BitLogic logic, Bit[] first, Bit[] second, int firstVisible)
{
    /// <summary>The shortest of this many broken parities is reported.</summary>
    private const int MaxCandidates = 64;

    private readonly AffineElimination firstAffine = new(firstVisible);
    private readonly AffineElimination secondAffine = new(firstVisible);

    /// <summary>Null if the distributions are equal.</summary>
    public Mismatch? FindMismatch()
    {
        if (first.SequenceEqual(second))
            return null;

        var isAffine = Enumerable.Range(0, first.Length).ToLookup(IsAffineInBoth);
        var broken = BrokenParities(isAffine[true]).Take(MaxCandidates).MinBy(parity => parity.Count);
        if (broken is not null)
            return ParityMismatch(broken);

        List<int> rest = [.. isAffine[false]];
        if (rest.Count == 0)
            return null;

        var marginal = rest.Select(position => ParityMismatch([position])).MaxBy(Size)!;
        if (!marginal.Distance.IsZero)
            return marginal;

        Residue mine = new(logic, firstVisible, rest, first, firstAffine);
        Residue theirs = new(logic, firstVisible, rest, second, secondAffine);
        return new ResidueComparison(logic, mine, theirs, firstVisible).FindMismatch(rest);
    }

    private static double Size(Mismatch mismatch) => mismatch.Distance.ToDouble();

    private bool IsAffineInBoth(int position) => first[position].IsAffine && second[position].IsAffine;

    /// <summary>Sets of positions whose parity is constant in one vector, and not so in the other.</summary>
    private IEnumerable<List<int>> BrokenParities(IEnumerable<int> positions)
    {
        foreach (var position in positions)
        {
            var mine = firstAffine.Add(position, first[position]);
            var theirs = secondAffine.Add(position, second[position]);
            if (mine == theirs)
                continue;

            var own = Bit.Coin(firstVisible + position);
            foreach (var determined in new[] { mine, theirs }.Where(bit => bit != own))
            {
                List<int> parity = [.. determined.Coins.Members().Select(PositionOf), position];
                if (!ParityMismatch(parity).Distance.IsZero)
                    yield return parity;
            }
        }
    }

    private int PositionOf(int visibleCoin) => visibleCoin - firstVisible;

    /// <summary>The probabilities come from the vectors themselves, and not from the elimination.</summary>
    private Mismatch ParityMismatch(List<int> positions)
    {
        var literals = positions.ConvertAll(position => new Literal(position, Value: true));
        return new(Connective.Odd, literals, ProbabilityOfOdd(first), ProbabilityOfOdd(second));

        Dyadic ProbabilityOfOdd(Bit[] vector) =>
            logic.Probability(positions.Select(position => vector[position]).Aggregate(logic.Xor));
    }
}
