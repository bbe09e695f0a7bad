using Qplc.Runtime.Noise;

namespace Qplc.Runtime.Interpretation;

/// <summary>How the <see cref="Interpreter"/> runs a program.</summary>
/// <param name="Measure">Whether to measure every qubit of the result.</param>
/// <param name="AsChannel">
/// Whether each input wire starts in a Bell pair with a reference qubit, so that one run shows
/// what the program does to every input. Otherwise the wires start in |0⟩.
/// </param>
/// <param name="MaxSteps">The limit on work. What is still running then is unresolved.</param>
internal sealed record RunOptions(bool Measure = false, bool AsChannel = false, long MaxSteps = 20_000_000)
{
    /// <summary>When given, a run that goes past it is reported as overflow.</summary>
    public CutOff? CutOff { get; init; }

    /// <summary>Errors to apply to the source's own gates and measurements.</summary>
    public NoiseModel? Noise { get; init; }

    /// <summary>Stops the run sooner than <see cref="MaxSteps"/>, with the rest unresolved.</summary>
    public long? StopsAfter { get; init; }
}
