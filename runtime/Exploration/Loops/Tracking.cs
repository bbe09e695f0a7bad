namespace Qplc.Runtime.Exploration.Loops;

/// <summary>How a <see cref="StateSpace"/> finds the states that a loop can reach.</summary>
internal enum Tracking
{
    /// <summary>
    /// A factor that a round brings back to within rounding is taken to be constant. This is cheap
    /// however large the factor is, but it misses a slow drift.
    /// </summary>
    Changes,

    /// <summary>
    /// Every factor that a round touches may vary, and rounds start from all of its basis states.
    /// What a round passes on from one to the next then shows at once, however slowly it drifts.
    /// </summary>
    Touches,
}
