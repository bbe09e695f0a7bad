using Qplc.Language.Layouts;
using Qplc.Verifier.Reading;

namespace Qplc.Verifier.Simulation;

internal sealed record SimulationOptions(long MaxSteps) : ReadingOptions
{
    /// <summary>How to read <c>result</c> in a file that has lost its header. Its qubits and bits then start at zero.</summary>
    public ProgramLayout? Layout { get; init; }

    /// <summary>Treats the file as another tool's, even if it has a header.</summary>
    public bool IgnoresHeader { get; init; }

    public NoiseModel Noise { get; init; } = NoiseModel.None;

    /// <summary>Fills the report's tallies with the expected number of each <see cref="Counted"/> operation in a run.</summary>
    public bool CountsOperations { get; init; }
}

/// <summary>Positions among a report's tallies.</summary>
internal enum Counted
{
    Gates,

    /// <summary>Gates with exactly two operands.</summary>
    TwoQubitGates,
    Measurements,
}
