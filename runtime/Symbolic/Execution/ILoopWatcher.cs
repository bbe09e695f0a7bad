using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Execution;

/// <summary>
/// All that the rest of a run depends on, apart from the state of its qubits. Two runs with equal
/// configurations go on in the same way.
/// </summary>
/// <param name="Shape">Its place in the code, and all that is known of its live variables.</param>
/// <param name="Bits">The rest of those variables.</param>
/// <param name="Qubits">The labels of all that it can still use.</param>
internal sealed record RunConfiguration(string Shape, List<Bit> Bits, List<int> Qubits);

/// <summary>A device that is told where iterations start, so that it can reason by induction.</summary>
internal interface ILoopWatcher
{
    /// <summary>If it is not, a front end need not look for loops.</summary>
    bool IsWatching { get; }

    /// <summary>A strand is at the head of a loop, or of a procedure that may call itself.</summary>
    /// <param name="head">The instruction there.</param>
    /// <param name="iterations">
    /// Those that it has finished, for a <c>while</c> of a QPL program. Anywhere else it is 1 for a
    /// strand that has come back from the body or by a tail call, and 0 for one that enters.
    /// </param>
    /// <param name="describe">It may be called at once, and only if the condition is true.</param>
    void AtLoopHead(object head, int iterations, Bit condition, Func<RunConfiguration> describe);
}
