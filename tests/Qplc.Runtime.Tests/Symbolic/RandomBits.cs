using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Tests.Symbolic;

/// <summary>A function of six coins. Bit i of its table is its value when the coins spell i.</summary>
internal readonly record struct TabledBit(Bit Bit, ulong Table)
{
    public bool this[int row] => ((Table >> row) & 1) == 1;
}

/// <summary>Random boolean functions, each with a truth table that is computed on its own.</summary>
internal sealed class RandomBits(Random random)
{
    public const int Rows = 64;

    /// <summary>Spread out, so that a parity has several blocks.</summary>
    private static readonly int[] Coins = [0, 1, 63, 64, 200, 1000];

    public static int FirstUnusedCoin => Coins[^1] + 1;

    public BitLogic Logic { get; } = new();

    public TabledBit Next(int depth)
    {
        if (depth == 0)
            return Leaf();

        var a = Next(depth - 1);
        var b = Next(random.Next(depth));
        var c = Leaf();
        return random.Next(7) switch
        {
            0 => new(Logic.And(a.Bit, b.Bit), a.Table & b.Table),
            1 => new(Logic.Or(a.Bit, !b.Bit), a.Table | ~b.Table),
            2 => new(Logic.Select(a.Bit, b.Bit, c.Bit), (a.Table & b.Table) | (~a.Table & c.Table)),
            3 => new(!a.Bit, ~a.Table),
            _ => new(Logic.Xor(a.Bit, b.Bit), a.Table ^ b.Table),
        };
    }

    /// <summary>The value of a function when the coins spell a row's number.</summary>
    public bool Evaluate(Bit bit, int row)
    {
        Substitution assign = new(Logic, coin => Bit.Of(((row >> Array.IndexOf(Coins, coin)) & 1) == 1));
        return Logic.Decide(assign.Apply(bit));
    }

    private TabledBit Leaf()
    {
        var index = random.Next(Coins.Length + 1);
        if (index == Coins.Length)
            return new(Bit.True, ulong.MaxValue);

        var rows = Enumerable.Range(0, Rows).Where(row => ((row >> index) & 1) == 1);
        return new(Bit.Coin(Coins[index]), rows.Aggregate(0UL, (table, row) => table | (1UL << row)));
    }
}
