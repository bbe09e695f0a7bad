using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Algebra;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Pairing;

/// <summary>
/// Guesses which wire of the second circuit plays the part of each wire of the first. Outputs and
/// results name some wires, and the others go by the order in which they meet those. A wrong guess
/// can only make a proof fail.
/// </summary>
internal sealed class WireGuess
{
    private readonly Claim claim;
    private readonly bool keepsOrder;
    private readonly Side first;
    private readonly Side second;
    private readonly List<(int First, int Second)> pairs = [];

    /// <summary>The pairs before this one have had their neighbours paired.</summary>
    private int spread;

    private WireGuess(Claim claim, Circuit first, Circuit second, bool keepsOrder)
    {
        this.claim = claim;
        this.keepsOrder = keepsOrder;
        this.first = new(first);
        this.second = new(second);
    }

    /// <param name="keepsOrder">Whether the two sides are taken to do things in the same order.</param>
    public static List<(int First, int Second)> Make(
        Claim claim,
        Circuit first,
        Circuit second,
        bool keepsOrder
    )
    {
        WireGuess guess = new(claim, first, second, keepsOrder);
        guess.PairNamedWires();
        if (keepsOrder)
            guess.PairMeasurements();
        guess.Spread();
        guess.PairResults();
        guess.PairMeasurements();
        guess.Spread();
        guess.Zip(guess.first.BusyWires(), guess.second.BusyWires());
        guess.pairs.Sort();
        return guess.pairs;
    }

    private void PairNamedWires()
    {
        for (var port = 0; port < claim.First.Outputs.Count; port++)
        {
            Terminal output = new(TerminalKind.Port, port);
            Pair(first.ByEnd[output], second.ByEnd[output]);
        }

        foreach (var coin in claim.SharedCoins)
            PairCoins([coin], [coin]);
        foreach (var (one, other) in claim.First.Results.Zip(claim.Second.Results))
        {
            if (one.Coins.Count == 1 && other.Coins.Count == 1)
                PairCoins([one.Coins.Highest], [other.Coins.Highest]);
        }

        if (!claim.NumbersInputsAlike)
            return;

        var secondStarts = second.Circuit.WiresByStart();
        foreach (var (start, wire) in first.Circuit.WiresByStart())
        {
            if (start.Kind == TerminalKind.Port)
                Pair(wire, secondStarts[start]);
        }
    }

    private void PairResults()
    {
        foreach (var (one, other) in claim.First.Results.Zip(claim.Second.Results))
        {
            if (one.IsConstant || one.Coins.Count == 1)
                continue;
            PairCoins(Support.Of(claim.Logic, one), Support.Of(claim.Logic, other));
            Spread();
        }
    }

    private void PairMeasurements() => PairCoins(first.Coins(), second.Coins());

    /// <summary>Gates name their qubits more surely than conditions do, so they go first.</summary>
    private void Spread()
    {
        var conditionsSpread = spread;
        while (conditionsSpread < pairs.Count)
        {
            for (; spread < pairs.Count; spread++)
                Zip(first.Neighbours[pairs[spread].First], second.Neighbours[pairs[spread].Second]);

            var (one, other) = pairs[conditionsSpread++];
            PairCoins(first.CoinsReadBy(one), second.CoinsReadBy(other));
        }
    }

    private void PairCoins(IEnumerable<int> ofFirst, IEnumerable<int> ofSecond) =>
        Zip(first.WiresOf(ofFirst), second.WiresOf(ofSecond));

    /// <summary>Pairs free wires that end in the same way, starting with those that are most alike.</summary>
    private void Zip(IEnumerable<int> ofFirst, IEnumerable<int> ofSecond)
    {
        List<int> ones = [.. ofFirst.Where(first.IsFree)];
        List<int> others = [.. ofSecond.Where(second.IsFree)];
        if (!keepsOrder && ones.Count > 1)
        {
            ZipBy(ones, others, look => look);
            ZipBy(ones, others, look => look with { Degree = 0 });
        }

        ZipBy(ones, others, look => new(look.End, Tilt: 0, Degree: 0));
    }

    /// <summary>Pairs, in order, the wires that are still free and that look the same.</summary>
    private void ZipBy(List<int> ones, List<int> others, Func<Look, Look> blur)
    {
        if (ones.Count == 0)
            return;

        var candidates = second.FreeByLook(others, blur);
        foreach (var alike in first.FreeByLook(ones, blur))
        {
            foreach (var (one, other) in alike.Zip(candidates[alike.Key]))
                Pair(one, other);
        }
    }

    private void Pair(int one, int other)
    {
        if (!first.IsFree(one) || !second.IsFree(other))
            return;

        first.IsPaired[one] = true;
        second.IsPaired[other] = true;
        pairs.Add((one, other));
    }

    /// <summary>What a wire keeps, however its gates are synthesised.</summary>
    private readonly record struct Look(TerminalKind End, int Tilt, int Degree);

    private sealed class Side(Circuit circuit)
    {
        private readonly SmallMatrix?[] turns = Circuit.FindFirstTurns(circuit.Blocks, circuit.WireCount);

        public Circuit Circuit => circuit;

        public Dictionary<Terminal, int> ByEnd { get; } = circuit.WiresByEnd();

        public List<int>[] Neighbours { get; } = circuit.FindNeighbours();

        public bool[] IsPaired { get; } = new bool[circuit.WireCount];

        public bool IsFree(int wire) => !IsPaired[wire];

        private TerminalKind KindOf(int wire) => circuit.Ends[wire].Kind;

        public ILookup<Look, int> FreeByLook(List<int> wires, Func<Look, Look> blur) =>
            wires.Where(IsFree).ToLookup(wire => blur(LookOf(wire)));

        private Look LookOf(int wire)
        {
            var degree = Neighbours[wire].Count;
            return new(KindOf(wire), TiltOf(wire), degree);
        }

        /// <summary>How near its first axis is to Z, in thousandths.</summary>
        private int TiltOf(int wire)
        {
            if (turns[wire] is not { } turn)
                return 1000;
            var z = 2 * Math.Pow(turn[0, 0].Magnitude, 2) - 1;
            return (int)Math.Round(1000 * Math.Abs(z));
        }

        public IEnumerable<int> BusyWires() =>
            Enumerable.Range(0, circuit.WireCount).Where(wire => Neighbours[wire].Count > 0);

        public IEnumerable<int> Coins() =>
            from end in circuit.Ends
            where end.Kind == TerminalKind.Measured
            orderby end.Number
            select end.Number;

        public int[] CoinsReadBy(int wire)
        {
            if (KindOf(wire) != TerminalKind.Condition)
                return [];
            return circuit.Conditions[circuit.Ends[wire].Number].Coins;
        }

        /// <summary>A coin from before the circuit has no wire.</summary>
        public IEnumerable<int> WiresOf(IEnumerable<int> coins)
        {
            foreach (var coin in coins)
            {
                if (ByEnd.TryGetValue(new(TerminalKind.Measured, coin), out var wire))
                    yield return wire;
            }
        }
    }
}
