namespace Qplc.Api;

/// <summary>How grave a diagnostic is.</summary>
public enum QplSeverity
{
    /// <summary>The work went on.</summary>
    Warning,

    /// <summary>The input is wrong.</summary>
    Error,

    /// <summary>A stated limit was reached.</summary>
    Limit,
}
