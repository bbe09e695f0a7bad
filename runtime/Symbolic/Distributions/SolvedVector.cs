using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Distributions;

/// <summary>
/// A random vector after elimination. Its <i>free</i> positions are fair and independent, and each
/// other bit is a function of those and, unless it is affine, maybe of hidden coins.
/// </summary>
internal sealed class SolvedVector
{
    private readonly BitLogic logic;
    private readonly int firstVisible;
    private readonly Bit[] bits;

    /// <summary>The positions that were not affine.</summary>
    private readonly List<int> residue = [];

    /// <param name="firstVisible">No coin of the vector is as high as this.</param>
    public SolvedVector(BitLogic logic, Bit[] vector, int firstVisible)
    {
        this.logic = logic;
        this.firstVisible = firstVisible;
        bits = new Bit[vector.Length];
        AffineElimination elimination = new(firstVisible);
        foreach (var (position, bit) in vector.Index())
        {
            if (bit.IsAffine)
                bits[position] = elimination.Add(position, bit);
            else
                residue.Add(position);
        }

        Substitution solve = new(logic, elimination.Solve);
        foreach (var position in residue)
            bits[position] = solve.Apply(vector[position]);
        FreePositions = [.. Enumerable.Range(0, bits.Length).Where(IsFree)];
    }

    public List<int> FreePositions { get; }

    /// <summary>The bit as a function, in which the coin of a free position stands for that position.</summary>
    public Bit this[int position] => bits[position];

    public bool IsFree(int position) => bits[position] == Bit.Coin(firstVisible + position);

    /// <summary>The free positions whose parity a bit is, up to its constant term. Null if it is not one.</summary>
    public List<int>? ParityAt(int position)
    {
        var bit = bits[position];
        if (!bit.IsAffine || bit.Coins.HighestBelow(firstVisible) >= 0)
            return null;
        return [.. bit.Coins.Members().Select(coin => coin - firstVisible)];
    }

    /// <summary>
    /// False only if the vector never has this value. It tests each bit against the free ones, so it
    /// can miss an impossible combination of bits that share hidden coins.
    /// </summary>
    public bool Allows(bool[] value)
    {
        for (var position = 0; position < bits.Length; position++)
        {
            if (Given(value, bits[position]) == Bit.Of(!value[position]))
                return false;
        }

        return true;
    }

    public Dyadic ProbabilityOf(bool[] value)
    {
        var runs = Bit.True;
        foreach (var (position, bit) in bits.Index())
            runs = logic.And(Given(value, bit).NegatedIf(!value[position]), runs);
        return Dyadic.Half(FreePositions.Count) * logic.Probability(runs);
    }

    /// <summary>A random value.</summary>
    public bool[] Draw(Random random)
    {
        var value = new bool[bits.Length];
        foreach (var position in FreePositions)
            value[position] = random.Next(2) == 1;

        Dictionary<int, bool> hidden = [];
        for (var position = 0; position < bits.Length; position++)
            value[position] = logic.Evaluate(bits[position], Toss);
        return value;

        bool Toss(int coin)
        {
            if (coin >= firstVisible)
                return value[coin - firstVisible];
            if (!hidden.ContainsKey(coin))
                hidden[coin] = random.Next(2) == 1;
            return hidden[coin];
        }
    }

    /// <summary>Each value with its probability. There are at least 2 to the number of free positions.</summary>
    public IEnumerable<(bool[] Value, Dyadic Probability)> Values()
    {
        var weight = Dyadic.Half(FreePositions.Count);
        for (long choice = 0; choice >> FreePositions.Count == 0; choice++)
        {
            var value = new bool[bits.Length];
            foreach (var (digit, position) in FreePositions.Index())
                value[position] = ((choice >> digit) & 1) == 1;

            var given = Array.ConvertAll(bits, bit => Given(value, bit));
            foreach (var (whole, runs) in Completions(given))
                yield return (whole, weight * logic.Probability(runs));
        }
    }

    /// <summary>The values of bits that depend only on hidden coins, each with the runs that give it.</summary>
    private IEnumerable<(bool[] Value, Bit Runs)> Completions(Bit[] given)
    {
        var value = Array.ConvertAll(given, bit => bit.IsTrue);
        var open = residue.FindAll(position => !given[position].IsConstant);

        // Depth first, so the choices before an entry's own are still in the value when it is taken.
        Stack<(int Depth, bool Choice, Bit Runs)> pending = [];
        pending.Push((0, false, Bit.True));
        while (pending.TryPop(out var next))
        {
            if (next.Runs.IsFalse)
                continue;
            if (next.Depth > 0)
                value[open[next.Depth - 1]] = next.Choice;

            if (next.Depth == open.Count)
            {
                yield return ([.. value], next.Runs);
                continue;
            }

            var bit = given[open[next.Depth]];
            pending.Push((next.Depth + 1, true, logic.And(bit, next.Runs)));
            pending.Push((next.Depth + 1, false, logic.And(!bit, next.Runs)));
        }
    }

    /// <summary>What is left of a bit when the free positions are known.</summary>
    private Bit Given(bool[] value, Bit bit)
    {
        if (bit.IsConstant)
            return bit;

        if (bit.IsAffine && bit.Coins.HighestBelow(firstVisible) < 0)
        {
            var ones = bit.Coins.Members().Count(coin => value[coin - firstVisible]);
            return Bit.Of(bit.ConstantTerm).NegatedIf(ones % 2 == 1);
        }

        var diagram = logic.Diagram;
        var edge = logic.EdgeOf(bit);
        while (diagram.TopCoin(edge) >= firstVisible)
        {
            var isSet = value[diagram.TopCoin(edge) - firstVisible];
            edge = isSet ? diagram.High(edge) : diagram.Low(edge);
        }

        return logic.BitOf(edge);
    }
}
