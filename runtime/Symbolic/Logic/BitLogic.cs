namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>
/// The boolean operations on <see cref="Bit"/>s. They stay among parities whenever they can, and
/// otherwise go through decision diagrams. Bits of different instances must not be mixed.
/// </summary>
internal sealed class BitLogic
{
    private readonly Dictionary<SparseBits, int> parityEdges = [];

    /// <summary>For a diagram that was made from a parity, that parity.</summary>
    private readonly Dictionary<int, SparseBits> splitHints = [];

    public DecisionDiagram Diagram { get; } = new();

    public Bit Xor(Bit a, Bit b)
    {
        if (a.IsAffine && b.IsAffine)
            return a.Plus(b);
        if (a.IsConstant)
            return b.NegatedIf(a.IsTrue);
        if (b.IsConstant)
            return a.NegatedIf(b.IsTrue);
        return SelectByDiagram(a, !b, b);
    }

    public Bit And(Bit a, Bit b)
    {
        if (b.IsConstant)
            return Select(b, a, Bit.False);
        return Select(a, b, Bit.False);
    }

    public Bit Or(Bit a, Bit b) => !And(!a, !b);

    public Bit Select(Bit test, Bit whenTrue, Bit whenFalse)
    {
        if (test.IsTrue || whenTrue == whenFalse)
            return whenTrue;
        if (test.IsFalse)
            return whenFalse;

        whenTrue = Assuming(test, whenTrue);
        whenFalse = Assuming(!test, whenFalse);
        if (whenTrue == whenFalse)
            return whenTrue;
        if (whenTrue == !whenFalse)
            return Xor(test, whenFalse);
        return SelectByDiagram(test, whenTrue, whenFalse);
    }

    /// <summary>The value of a bit that must be known. If it is not, this splits the run.</summary>
    public bool Decide(Bit bit)
    {
        if (!bit.IsConstant)
            throw SplitOn(bit);
        return bit.IsTrue;
    }

    /// <summary>Asks for a parity that helps to settle a bit which is not constant.</summary>
    public SplitException SplitOn(Bit bit)
    {
        var parity = ParityBehind(bit);
        if (parity.IsEmpty)
            parity = SparseBits.Of(Diagram.TopCoin(bit.Edge));
        return new(parity);
    }

    /// <summary>To be called before each run, since an earlier one's hints name other coins.</summary>
    public void ForgetSplitHints() => splitHints.Clear();

    /// <summary>The value of a bit in one run.</summary>
    public bool Evaluate(Bit bit, Func<int, bool> coinValue)
    {
        var edge = bit.Edge;
        while (edge > DecisionDiagram.True)
            edge = coinValue(Diagram.TopCoin(edge)) ? Diagram.High(edge) : Diagram.Low(edge);
        if (!bit.Coins.IsEmpty)
            edge ^= bit.Coins.Members().Count(coinValue) & 1;
        return edge == DecisionDiagram.True;
    }

    public Dyadic Probability(Bit bit)
    {
        if (!bit.Coins.IsEmpty)
            return Dyadic.Half(1);
        return Diagram.Probability(bit.Edge);
    }

    public int EdgeOf(Bit bit)
    {
        if (bit.Coins.IsEmpty)
            return bit.Edge;

        if (!parityEdges.TryGetValue(bit.Coins, out var edge))
        {
            foreach (var coin in bit.Coins.Members())
                edge = Diagram.Branch(coin, edge, DecisionDiagram.Not(edge));
            parityEdges[bit.Coins] = edge;
        }

        return edge ^ bit.Edge;
    }

    public Bit BitOf(int edge)
    {
        if (edge <= DecisionDiagram.True || !Diagram.IsAffine(edge))
            return new(default, edge);

        List<BitBlock> coins = [];
        for (; edge > DecisionDiagram.True; edge = Diagram.Low(edge))
            coins.Add(BitBlock.Of(Diagram.TopCoin(edge)));
        return new(SparseBits.Sum(coins), edge);
    }

    private static Bit Assuming(Bit fact, Bit bit)
    {
        if (bit == fact)
            return Bit.True;
        if (bit == !fact)
            return Bit.False;
        return bit;
    }

    private Bit SelectByDiagram(Bit test, Bit whenTrue, Bit whenFalse)
    {
        var selected = BitOf(Diagram.Select(EdgeOf(test), EdgeOf(whenTrue), EdgeOf(whenFalse)));
        if (!selected.IsAffine)
            splitHints.TryAdd(selected.Edge >> 1, ParityBehind(test));
        return selected;
    }

    /// <summary>
    /// A conjunction of long parities is settled by a few splits on those, where splits on single
    /// coins would never end.
    /// </summary>
    private SparseBits ParityBehind(Bit bit)
    {
        if (bit.IsAffine)
            return bit.Coins;
        return splitHints.GetValueOrDefault(bit.Edge >> 1);
    }
}
