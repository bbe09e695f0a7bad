using Qplc.Language.Layouts;
using Qplc.Runtime.Noise;
using Qplc.Verifier.Reading.Lowering;

namespace Qplc.Verifier.Simulation;

/// <summary>How to read a file and run it.</summary>
/// <param name="MaxSteps">The work after which what still runs is reported as unresolved.</param>
internal sealed record SimulationOptions(long MaxSteps) : ReadingOptions
{
    /// <summary>
    /// How to read <c>result</c> in a file that has lost its header. Its qubits and bits then start
    /// at zero.
    /// </summary>
    public ProgramLayout? Layout { get; init; }

    /// <summary>The file's own header, with the names and the order of what it is compared with.</summary>
    public ProgramLayout? AlignedHeader { get; init; }

    /// <summary>Treats the file as another tool's, even if it has a header.</summary>
    public bool IgnoresHeader { get; init; }

    public NoiseModel Noise { get; init; } = NoiseModel.None;

    public LookaheadUse Lookahead { get; init; }

    public override bool KeepsTiming => Noise.HasDecay;

    /// <summary>
    /// Fills the report's tallies with the expected value of each <see cref="OperationCounter"/> in a run.
    /// </summary>
    public bool CountsOperations { get; init; }
}
