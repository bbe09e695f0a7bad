namespace Qplc.Language.Layouts;

internal enum RunEnding
{
    Halt,
    Abort,
    Overflow,

    /// <summary>The bits are the code of no value, which noise can cause.</summary>
    Invalid,
}

/// <summary>What one pattern of the <c>result</c> register means.</summary>
/// <param name="Values">The outputs in source syntax, with qubits as q0, q1, ... Only a halt has any.</param>
/// <param name="Wires">The wires of those qubits, in the same order.</param>
internal sealed record RunResult(
    RunEnding Ending,
    ImmutableArray<(string Name, string Text)> Values,
    List<int> Wires
)
{
    /// <summary>Whether it is invalid because two of its places name the same qubit.</summary>
    public bool RepeatsQubit { get; init; }
}
