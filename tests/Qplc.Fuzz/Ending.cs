namespace Qplc.Fuzz;

/// <summary>How a trial ended, from best to worst.</summary>
internal enum Ending
{
    Equal,

    /// <summary>The file is right on every run that does not overflow.</summary>
    Bounded,

    /// <summary>What the trial checks is not promised of this program.</summary>
    Skipped,

    /// <summary>The verifier reached a limit.</summary>
    Inconclusive,

    /// <summary>The compiler reached a limit.</summary>
    Refused,
    Failed,
}
