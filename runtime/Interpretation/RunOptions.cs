namespace Qplc.Runtime.Interpretation;

/// <summary><paramref name="Measure"/> reads every qubit of the result. <paramref name="AsChannel"/> purifies the input wires.</summary>
internal sealed record RunOptions(bool Measure = false, bool AsChannel = false, long MaxSteps = 20_000_000)
{
    /// <summary>When given, a run that goes past it is reported as overflow.</summary>
    public CutOff? CutOff { get; init; }

    /// <summary>Stops the run sooner than <see cref="MaxSteps"/>, with the rest unresolved.</summary>
    public long? StopsAfter { get; init; }
}

/// <summary>
/// What a compiled file promises: sizes up to <paramref name="Bound"/>, and one more than that many active calls of a procedure.
/// With <paramref name="LimitsRounds"/>, a <c>while</c> or a chain of recursive tail calls also has only that many rounds.
/// </summary>
internal sealed record CutOff(long Bound, bool LimitsRounds = false);
