using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Pairing;

/// <summary>
/// Two circuits whose coins, conditions and ports are numbered alike, and whose results are the
/// same functions of those coins. What remains is to show that their blocks do the same.
/// </summary>
/// <param name="Guess">The wires that probably go together.</param>
/// <param name="Inputs">The input ports that were taken to go together, by their old numbers.</param>
internal sealed record Alignment(
    Circuit First,
    Circuit Second,
    List<(int First, int Second)> Guess,
    List<(int First, int Second)> Inputs
)
{
    /// <summary>Null if the results differ when the wires go together as guessed.</summary>
    public static Alignment? Of(Claim claim, Circuit first, Circuit second, List<(int, int)> guess)
    {
        if (PairCoins(claim, first, second, guess) is not { } coins)
            return null;

        Substitution renaming = new(claim.Logic, coin => Bit.Coin(coins.GetValueOrDefault(coin, coin)));
        if (!claim.Second.Results.Select(renaming.Apply).SequenceEqual(claim.First.Results))
            return null;

        second = second with { Ends = Renumbered(second.Ends, TerminalKind.Measured, coins) };
        var shared = ShareConditions(new(first, second, guess, []), renaming, claim.Logic);
        if (claim.NumbersInputsAlike)
            return shared;
        return PairInputs(shared);
    }

    public Alignment Reversed() => this with { First = First.Reversed(), Second = Second.Reversed() };

    /// <summary>The first side's number for each coin of the second. Null if some coin has no partner.</summary>
    private static Dictionary<int, int>? PairCoins(
        Claim claim,
        Circuit first,
        Circuit second,
        List<(int, int)> guess
    )
    {
        Dictionary<int, int> coins = [];
        foreach (var (one, other) in guess)
        {
            if (IsMeasured(first.Ends[one]) && IsMeasured(second.Ends[other]))
                coins[second.Ends[other].Number] = first.Ends[one].Number;
        }

        var measured = first.Ends.Concat(second.Ends).Count(IsMeasured);
        if (measured != 2 * coins.Count)
            return null;

        var renamed = coins.Where(pair => pair.Key != pair.Value).ToDictionary();
        if (renamed.Keys.Concat(renamed.Values).Intersect(claim.SharedCoins).Any())
            return null;
        return coins;

        static bool IsMeasured(Terminal end) => end.Kind == TerminalKind.Measured;
    }

    /// <summary>Gives both circuits one list of the conditions that either uses.</summary>
    private static Alignment ShareConditions(Alignment alignment, Substitution renaming, BitLogic logic)
    {
        List<Condition> conditions = [];
        Dictionary<Bit, int> numbers = [];
        var first = Share(alignment.First, bit => bit);
        var second = Share(alignment.Second, renaming.Apply);
        return alignment with { First = first, Second = second };

        Circuit Share(Circuit circuit, Func<Bit, Bit> rename)
        {
            var isBusy = circuit.FindBusyWires();
            Terminal[] starts = [.. circuit.Starts];
            Terminal[] ends = [.. circuit.Ends];
            foreach (var (wire, start) in circuit.Starts.Index())
            {
                if (start.Kind != TerminalKind.Condition)
                    continue;

                starts[wire] = Terminal.Fresh;
                ends[wire] = Terminal.Discarded;
                if (!isBusy[wire])
                    continue;

                starts[wire] = TerminalOf(rename(circuit.Conditions[start.Number].Bit));
                ends[wire] = starts[wire];
            }

            return circuit with
            {
                Starts = starts,
                Ends = ends,
                Conditions = conditions,
            };
        }

        Terminal TerminalOf(Bit bit)
        {
            if (numbers.TryAdd(bit, conditions.Count))
                conditions.Add(new(bit, Support.Of(logic, bit)));
            return new(TerminalKind.Condition, numbers[bit]);
        }
    }

    /// <summary>Null if an input that matters has no partner.</summary>
    private static Alignment? PairInputs(Alignment alignment)
    {
        var (first, second, guess, _) = alignment;
        var firstStarts = WithoutIdleInputs(first);
        var secondStarts = WithoutIdleInputs(second);
        List<(int First, int Second)> inputs = [];
        foreach (var (one, other) in guess)
        {
            if (IsPort(firstStarts[one]) && IsPort(secondStarts[other]))
                inputs.Add((firstStarts[one].Number, secondStarts[other].Number));
        }

        if (firstStarts.Count(IsPort) != inputs.Count || secondStarts.Count(IsPort) != inputs.Count)
            return null;

        var ports = inputs.ToDictionary(pair => pair.Second, pair => pair.First);
        secondStarts = Renumbered(secondStarts, TerminalKind.Port, ports);
        return new(first with { Starts = firstStarts }, second with { Starts = secondStarts }, guess, inputs);

        static bool IsPort(Terminal start) => start.Kind == TerminalKind.Port;
    }

    /// <summary>An input that is discarded untouched might as well be |0⟩.</summary>
    private static Terminal[] WithoutIdleInputs(Circuit circuit)
    {
        var isBusy = circuit.FindBusyWires();
        Terminal[] starts = [.. circuit.Starts];
        for (var wire = 0; wire < starts.Length; wire++)
        {
            if (!isBusy[wire] && circuit.Ends[wire] == Terminal.Discarded)
                starts[wire] = Terminal.Fresh;
        }

        return starts;
    }

    private static Terminal[] Renumbered(
        Terminal[] terminals,
        TerminalKind kind,
        Dictionary<int, int> numbers
    )
    {
        return Array.ConvertAll(terminals, Renumber);

        Terminal Renumber(Terminal terminal)
        {
            if (terminal.Kind != kind)
                return terminal;
            return new(kind, numbers[terminal.Number]);
        }
    }
}
