namespace Qplc.Verifier.Lockstep.Paths;

/// <summary>How both sides are run.</summary>
/// <param name="AsChannel">Whether every state of the input wires counts. Otherwise they start in |0⟩.</param>
internal sealed record RecordingOptions(bool AsChannel)
{
    /// <summary>Whether a gate under a condition splits the run.</summary>
    public bool DecidesConditions { get; init; }

    /// <summary>Whether the measurement of a qubit in a known basis state gives no coin.</summary>
    public bool FollowsBasisStates { get; init; }

    /// <summary>Whether the steps go through <see cref="LoopFolding"/>.</summary>
    public bool FoldsLoops { get; init; }

    /// <summary>If given, the second side may overflow where the first takes more iterations of a loop.</summary>
    public long? PromisedIterations { get; init; }
}
