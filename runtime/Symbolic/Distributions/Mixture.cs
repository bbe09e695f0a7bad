using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>A random vector of bits, with its value on each path of a program.</summary>
internal sealed class Mixture(IReadOnlyList<(PathCoins Path, Bit[] Vector)> parts)
{
    /// <summary>The vector as functions of fair coins, which also choose the path.</summary>
    public Bit[] Merge(BitLogic logic)
    {
        Bit[] merged = [.. parts[0].Vector];
        foreach (var (path, vector) in parts.Skip(1))
        {
            var isTaken = path.Condition(logic);
            for (var i = 0; i < merged.Length; i++)
                merged[i] = logic.Select(isTaken, vector[i], merged[i]);
        }

        return merged;
    }

    /// <summary>
    /// Whether both are the same affine spaces with the same weights. That shows them equal with no
    /// decision diagram, but mixtures of different spaces can be equal too.
    /// </summary>
    public bool HasSameSpacesAs(Mixture other, int firstVisible)
    {
        if (Spaces(firstVisible) is not { } mine || other.Spaces(firstVisible) is not { } theirs)
            return false;
        return mine.All(space => theirs.GetValueOrDefault(space.Key) == space.Value);
    }

    /// <summary>The probability of each space, or null if some path is not affine.</summary>
    private Dictionary<AffineSpace, Dyadic>? Spaces(int firstVisible)
    {
        Dictionary<AffineSpace, Dyadic> weights = [];
        foreach (var (path, vector) in parts)
        {
            if (!Array.TrueForAll(vector, bit => bit.IsAffine))
                return null;

            AffineElimination elimination = new(firstVisible);
            var rewritten = vector.Select((bit, position) => elimination.Add(position, bit));
            AffineSpace space = new([.. rewritten]);
            weights[space] = weights.GetValueOrDefault(space) + path.Probability;
        }

        return weights;
    }

    private readonly record struct AffineSpace(Bit[] Rewritten)
    {
        public bool Equals(AffineSpace other) => Rewritten.SequenceEqual(other.Rewritten);

        public override int GetHashCode() => Rewritten.Aggregate(0, HashCode.Combine);
    }
}
