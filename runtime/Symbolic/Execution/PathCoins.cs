using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Execution;

/// <summary>
/// What the coins are on one path. Each split fixes the newest coin of a parity as a function of
/// older ones, so on that path the parity is a constant and the other coins are still fair.
/// </summary>
internal sealed class PathCoins
{
    /// <summary>Each fixed coin, as an affine function of older coins that are not fixed.</summary>
    private readonly Dictionary<int, Bit> fixedCoins;

    private PathCoins(Dictionary<int, Bit> fixedCoins) => this.fixedCoins = fixedCoins;

    public static PathCoins AllFair { get; } = new([]);

    public int FixedCount => fixedCoins.Count;

    public Dyadic Probability => Dyadic.Half(fixedCoins.Count);

    public Bit this[int coin]
    {
        get
        {
            if (fixedCoins.TryGetValue(coin, out var value))
                return value;
            return Bit.Coin(coin);
        }
    }

    public bool IsFixed(int coin) => fixedCoins.ContainsKey(coin);

    /// <summary>The half of this path on which a parity has a value.</summary>
    public PathCoins Assuming(SparseBits parity, bool value)
    {
        var zero = new Bit(parity, DecisionDiagram.False).NegatedIf(value);
        var newest = parity.Highest;
        if (parity.Members().Any(fixedCoins.ContainsKey))
            throw new ArgumentException("A fixed coin is in no function of this path.", nameof(parity));

        var narrowed = fixedCoins.ToDictionary(entry => entry.Key, entry => Eliminate(entry.Value));
        narrowed[newest] = Eliminate(Bit.Coin(newest));
        return new(narrowed);

        Bit Eliminate(Bit bit)
        {
            if (bit.Coins.Contains(newest))
                return bit.Plus(zero);
            return bit;
        }
    }

    /// <summary>Whether a run takes this path.</summary>
    public Bit Condition(BitLogic logic)
    {
        var condition = Bit.True;
        foreach (var (coin, value) in fixedCoins)
            condition = logic.And(!Bit.Coin(coin).Plus(value), condition);
        return condition;
    }
}
