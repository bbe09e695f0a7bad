using System.Diagnostics;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Verifier.Lockstep.Algebra;

namespace Qplc.Verifier.Lockstep.Circuits;

/// <summary>One quantum operation of a run.</summary>
internal abstract record Step
{
    public static int[] QubitsOf(Step step) =>
        step switch
        {
            GateStep gate => gate.Qubits,
            MeasureStep measure => [measure.Qubit],
            ResetStep reset => [reset.Qubit],
            _ => throw new UnreachableException(),
        };
}

/// <param name="Qubits">One for each position of the matrix.</param>
internal sealed record GateStep(SmallMatrix Matrix, int[] Qubits, Bit Condition) : Step;

/// <param name="Coin">The measurement's number. Here a coin is an unknown, and need not be fair.</param>
/// <param name="Outcome">That coin, or what the path has fixed it to.</param>
internal sealed record MeasureStep(int Qubit, int Coin, Bit Outcome) : Step;

internal sealed record ResetStep(int Qubit) : Step;

/// <summary>
/// A stretch of one side's run. A qubit that is not an input starts in |0⟩, and one that is not an
/// output is discarded at the end.
/// </summary>
/// <param name="Outputs">Each is the port with the number of its place in the list.</param>
/// <param name="Results">The bits that must be those of the other side, in the same order.</param>
internal sealed record Segment(
    List<Step> Steps,
    List<(int Port, int Qubit)> Inputs,
    IReadOnlyList<int> Outputs,
    Bit[] Results
)
{
    /// <inheritdoc cref="Circuit.Error"/>
    public double Error { get; init; }

    public IEnumerable<Bit> Conditions => Steps.OfType<GateStep>().Select(gate => gate.Condition);
}
