namespace Qplc.Language.Layouts;

internal enum RunEnding
{
    Halt,
    Abort,
    Overflow,

    /// <summary>The bits are no value's, as after noise.</summary>
    Invalid,
}

/// <summary>What one pattern of <c>result</c> means. Only a halt has values, and the wires of their qubits in order.</summary>
internal sealed record RunResult(
    RunEnding Ending,
    ImmutableArray<(string Name, string Text)> Values,
    List<int> Wires
);
