namespace Qplc.Api;

/// <summary>How one run ends. Each member matches a figure of <see cref="QplDistribution"/>.</summary>
public enum QplEnding
{
    /// <summary>With an outcome.</summary>
    Halt,

    /// <summary>At <c>abort</c>.</summary>
    Abort,

    /// <summary>Past the circuit's bound.</summary>
    Overflow,

    /// <summary>With bits that are no value.</summary>
    Invalid,

    /// <summary>Never.</summary>
    Diverge,

    /// <summary>It was still going at a limit.</summary>
    Unresolved,
}

/// <summary>One run of a sample, or of a device.</summary>
public sealed class QplShot
{
    internal QplShot(QplEnding ending, int? outcomeIndex = null)
    {
        Ending = ending;
        OutcomeIndex = outcomeIndex;
    }

    /// <summary>How it ended.</summary>
    public QplEnding Ending { get; }

    /// <summary>If it halted, the place of its result in <see cref="QplDistribution.Outcomes"/>.</summary>
    public int? OutcomeIndex { get; }
}
