namespace Qplc.Api;

/// <summary>How a circuit compares with its source, or one file with another.</summary>
public enum QplVerdict
{
    /// <summary>The same channel, to a trace distance of 1e-9.</summary>
    Equal,

    /// <summary>Right on every run that does not overflow, with no overflow within the bound.</summary>
    Bounded,

    /// <summary>They differ.</summary>
    Different,

    /// <summary>A limit was reached before a verdict.</summary>
    Inconclusive,
}
