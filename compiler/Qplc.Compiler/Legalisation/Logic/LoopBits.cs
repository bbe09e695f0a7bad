using Qplc.Compiler.Legalisation.Logic.Symbolic;

namespace Qplc.Compiler.Legalisation.Logic;

/// <summary>
/// Chooses the bits in which one loop keeps its registers. Only a measurement writes a bit, so a
/// digit that is the negation of an outcome is kept negated. Digits that are always equal, or always
/// opposite, share a bit.
/// <code>
/// ok = measure q; g = !ok; while g { ok = measure q; g = !ok }
///     ⇒    b = measure q; while !b { b = measure q }
/// </code>
/// </summary>
/// <param name="reusable">The measured bits that the loop may overwrite.</param>
internal sealed class LoopBits(NestedEmitter emitter, LoopForecast forecast, HashSet<Node> reusable)
{
    /// <summary>For a first and a next value, what holds them. The first is never negated.</summary>
    private readonly Dictionary<(Node First, Signal Next), Signal> chosen = [];

    /// <summary>What each bit must be given, for the digits that it holds to have these values.</summary>
    public static IEnumerable<(Node Bit, Signal Value)> Stores(List<Signal> digits, List<Signal> values)
    {
        var stores = digits.Zip(values, StoreFor);
        return stores.DistinctBy(store => store.Bit);

        static (Node Bit, Signal Value) StoreFor(Signal digit, Signal value) =>
            (digit.Node, value.NegatedIf(digit.IsNegated));
    }

    /// <summary>The digits of a register in the loop and after it, each a bit or its negation.</summary>
    public ImmutableArray<Signal> Hold(Register register, List<Signal> firstDigits) =>
        [.. firstDigits.Zip(forecast.NextDigitsOf(register), Hold)];

    private Signal Hold(Signal first, Signal next)
    {
        if (first.IsNegated)
            return !Hold(!first, !next);

        if (!chosen.TryGetValue((first.Node, next), out var digit))
        {
            digit = Choose(first.Node, next);
            chosen[(first.Node, next)] = digit;
        }

        return digit;
    }

    /// <summary>If the two ends disagree, one copy before the loop saves one in each iteration.</summary>
    private Signal Choose(Node first, Signal next)
    {
        if (next.IsNegated && forecast.IsOutcome(next))
            return !emitter.NewLoopBit();
        if (reusable.Remove(first))
            return emitter.Network.NewInput(first.Bit!, implied: Signal.True);
        return emitter.NewLoopBit();
    }
}
