namespace Qplc.Runtime.Interpretation;

/// <summary>The classical part of the paper's configuration, for a branch that has paused.</summary>
/// <param name="Top">The innermost call.</param>
/// <param name="Labels">Follows from the frames. It is not changed again.</param>
/// <param name="IsStatic">Whether a cut-off still spares this branch, since it has measured nothing.</param>
internal sealed record Configuration(Frame Top, QubitLabels Labels, bool IsStatic)
{
    private readonly int hash = Top.Freeze();

    /// <summary>Once the program has ended, how far <c>--measure</c> has got.</summary>
    public Readout? Readout { get; init; }

    public bool Equals(Configuration? other) =>
        hash == other?.hash && IsStatic == other.IsStatic && Readout == other.Readout && Frame.AreEqual(Top, other.Top);

    public override int GetHashCode() => HashCode.Combine(hash, Readout);
}

/// <summary>Two chains of pairs that end in a unit: the result's qubits that are still to be read, and the bits so far, the last first.</summary>
internal readonly record struct Readout(Value Unread, Value Bits);
