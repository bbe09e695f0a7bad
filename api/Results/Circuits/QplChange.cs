using Qplc.Api.Workflows;
using Qplc.Verifier.Comparison;

namespace Qplc.Api;

/// <summary>What differs between a circuit and a stored file.</summary>
public enum QplChangeKind
{
    /// <summary>Nothing but line endings.</summary>
    None,

    /// <summary>The text, though the circuit means the same.</summary>
    Text,

    /// <summary>The circuit's meaning.</summary>
    Meaning,

    /// <summary>The text, and it could not be found whether the meaning does too.</summary>
    Unknown,
}

/// <summary>How a circuit differs from a stored file.</summary>
public sealed class QplChange
{
    private readonly SnapshotChange change;

    internal QplChange(SnapshotChange change) => this.change = change;

    /// <summary>What differs.</summary>
    public QplChangeKind Kind =>
        change.Meaning?.Verdict switch
        {
            null => QplChangeKind.None,
            Verdict.Equal => QplChangeKind.Text,
            Verdict.Different => QplChangeKind.Meaning,
            _ => QplChangeKind.Unknown,
        };

    /// <summary>A result on which the two disagree, or why that is unknown.</summary>
    public string? Witness => change.Meaning?.Witness;

    /// <summary>The method that compared the meanings. Null if none was needed or reached.</summary>
    public string? Method => change.Meaning?.Method;

    /// <summary>When only the text differs: which results were compared, and on which inputs.</summary>
    public string? Covered => change.Meaning?.Covered;

    /// <summary>A unified diff from the stored text to the new. It is empty when nothing differs.</summary>
    public string Diff => change.Diff;
}
