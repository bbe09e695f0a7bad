using Qplc.Runtime.Interpretation.Values;
using Qplc.Runtime.Noise;

namespace Qplc.Runtime.Interpretation;

/// <summary>
/// The classical state of a branch that has paused. Branches with equal configurations have the
/// same future, so the explorer merges them by adding their quantum states.
/// </summary>
internal sealed record Configuration(Frame Top, QubitLabels Labels, bool IsStatic)
{
    private readonly int hash = Top.Freeze();

    /// <summary>The innermost call. It and its callers are frozen.</summary>
    public Frame Top { get; } = Top;

    /// <summary>The labels of the qubits in the frames. Whoever resumes must clone them.</summary>
    public QubitLabels Labels { get; } = Labels;

    /// <summary>
    /// Whether the branch is still exempt from the run's cut-off. What runs before the first
    /// measurement is known at compile time, so a compiled file does not bound it.
    /// </summary>
    public bool IsStatic { get; } = IsStatic;

    /// <summary>The qubits' clocks, in a run where waiting qubits decay.</summary>
    public Timeline? Timeline { get; init; }

    public bool Equals(Configuration? other) =>
        other is not null
        && hash == other.hash
        && IsStatic == other.IsStatic
        && Equals(Timeline, other.Timeline)
        && Frame.AreStacksEqual(Top, other.Top);

    public override int GetHashCode() => hash ^ (Timeline?.GetHashCode() ?? 0);
}
