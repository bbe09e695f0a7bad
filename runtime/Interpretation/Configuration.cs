namespace Qplc.Runtime.Interpretation;

/// <summary>The classical part of the paper's configuration, for a branch that has paused.</summary>
/// <param name="Top">The innermost call.</param>
/// <param name="Labels">Follows from the frames. It is not changed again.</param>
/// <param name="IsStatic">Whether a cut-off still spares this branch, since it has measured nothing.</param>
internal sealed record Configuration(Frame Top, QubitLabels Labels, bool IsStatic)
{
    private readonly int hash = Top.Freeze();

    public bool Equals(Configuration? other) =>
        hash == other?.hash && IsStatic == other.IsStatic && Frame.AreEqual(Top, other.Top);

    public override int GetHashCode() => hash;
}
