using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>
/// Gives up on a loop that splits the run again and again, and comes back each time with the same
/// variables. Only the state of its qubits could still end it, so it very likely has endless paths.
/// A loop that counts up to a limit does not come back so, and is left to run.
/// </summary>
internal sealed class ForkingLoops
{
    /// <summary>A path with fewer splits is cheap, and is not watched.</summary>
    public const int MinSplits = 4;

    private const int MaxReturns = 4;

    /// <summary>By loop head, the number of splits when the run was last there.</summary>
    private readonly Dictionary<object, int> lastVisits = new(ReferenceEqualityComparer.Instance);

    /// <summary>By configuration, how many iterations that split have led to it.</summary>
    private readonly Dictionary<string, int> returns = [];

    /// <param name="splits">How many of the outcomes so far the path has fixed.</param>
    public void AtLoopHead(object head, int iterations, int splits, Func<RunConfiguration> describe)
    {
        var hasSplit = lastVisits.TryGetValue(head, out var last) && splits > last;
        lastVisits[head] = splits;
        if (iterations == 0 || !hasSplit || DeclinedException.OrNull(describe) is not { } configuration)
            return;

        var key = configuration.Shape + string.Concat(configuration.Bits.Select(SymbolOf));
        returns[key] = returns.GetValueOrDefault(key) + 1;
        if (returns[key] > MaxReturns)
            throw new DeclinedException("it has a loop that measures until some outcome");
    }

    private static char SymbolOf(Bit bit) =>
        bit switch
        {
            { IsTrue: true } => '1',
            { IsFalse: true } => '0',
            _ => '?',
        };
}
