using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Verifier.Lockstep.Circuits;

namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>One side's arrival at the head of a loop.</summary>
/// <param name="Head">The instruction there.</param>
/// <param name="Measurements">How many the run has made, since the start of the program.</param>
/// <param name="Ports">The places, among the configuration's qubits, of those that may not be |0⟩.</param>
internal sealed record Arrival(
    object Head,
    int Measurements,
    RunConfiguration Configuration,
    List<int> Ports
);

/// <summary>
/// What one side does on one path, from the start of the program or the head of a loop, to the end
/// of the program or the head of a loop.
/// </summary>
/// <param name="Measurements">How many the run has made, since the start of the program.</param>
internal sealed record Recording(List<Step> Steps, List<(int Port, int Qubit)> Inputs, int Measurements)
{
    /// <summary>Null if it stopped at a loop.</summary>
    public SymbolicResult? Result { get; init; }

    /// <summary>Null if it reached the end of the program.</summary>
    public Arrival? Arrival { get; init; }
}
