using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>
/// Gaussian elimination, which rewrites a vector of parities of <i>hidden</i> coins in terms of the
/// vector itself. A bit that is independent of those before it becomes the <i>visible</i> coin of
/// its position, and any other is a parity of visible coins. Two vectors have the same distribution
/// exactly when they are rewritten alike.
/// </summary>
/// <param name="firstVisible">The coin of position 0. All hidden coins are below it.</param>
internal sealed class AffineElimination(int firstVisible)
{
    /// <summary>Parities that are always 0, each by its highest hidden coin.</summary>
    private readonly Dictionary<int, Bit> equations = [];

    /// <summary>Takes the next affine bit of the vector, and gives it in visible coins.</summary>
    public Bit Add(int position, Bit bit)
    {
        var hidden = bit.Coins.HighestBelow(firstVisible);
        while (equations.TryGetValue(hidden, out var equation))
        {
            bit = bit.Plus(equation);
            hidden = bit.Coins.HighestBelow(hidden);
        }

        if (hidden < 0)
            return bit;

        var visible = Bit.Coin(firstVisible + position);
        equations[hidden] = bit.Plus(visible);
        return visible;
    }

    /// <summary>A coin in terms of visible ones, and of hidden ones that are independent of those.</summary>
    public Bit Solve(int coin)
    {
        var value = Bit.Coin(coin);
        for (var hidden = coin; hidden >= 0; hidden = value.Coins.HighestBelow(hidden))
        {
            if (equations.TryGetValue(hidden, out var equation))
                value = value.Plus(equation);
        }

        return value;
    }
}
