namespace Qplc.Runtime.Noise;

/// <summary>When a qubit is next free, in nanoseconds.</summary>
/// <param name="IsExposed">
/// Whether waiting costs it anything. One that has had only one-qubit gates since its reset is not
/// exposed, since a scheduler would put those gates off until the qubit is needed.
/// </param>
internal readonly record struct Clock(double Time, bool IsExposed);

/// <summary>
/// The clocks of one branch of a run. It is part of the branch's classical configuration, so a
/// branch must clone it before going on.
/// </summary>
internal sealed class Timeline : IEquatable<Timeline>
{
    /// <summary>By qubit label. A qubit past the end has the default clock.</summary>
    private Clock[] clocks = [];

    /// <summary>The time at which a branch could act on every measurement so far.</summary>
    public double DecisionTime { get; set; }

    /// <summary>Every label that may have a clock other than the default.</summary>
    public IEnumerable<int> Qubits => Enumerable.Range(0, clocks.Length);

    public Clock this[int qubit]
    {
        get
        {
            if (qubit >= clocks.Length)
                return default;
            return clocks[qubit];
        }
        set
        {
            if (qubit >= clocks.Length)
                Array.Resize(ref clocks, Math.Max(qubit + 1, 2 * clocks.Length));
            clocks[qubit] = value;
        }
    }

    public Timeline Clone() => new() { clocks = [.. clocks], DecisionTime = DecisionTime };

    public bool Equals(Timeline? other) =>
        other is not null && DecisionTime == other.DecisionTime && Used().SequenceEqual(other.Used());

    public override bool Equals(object? obj) => Equals(obj as Timeline);

    public override int GetHashCode()
    {
        HashCode hash = new();
        hash.Add(DecisionTime);
        foreach (var clock in Used())
            hash.Add(clock);
        return hash.ToHashCode();
    }

    private ReadOnlySpan<Clock> Used() => clocks.AsSpan().TrimEnd(default(Clock));
}
