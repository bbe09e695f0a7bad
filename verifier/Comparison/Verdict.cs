namespace Qplc.Verifier.Comparison;

/// <summary>What a comparison concludes.</summary>
internal enum Verdict
{
    Equal,

    /// <summary>Right on every run that does not overflow, with no overflow within the bound.</summary>
    Bounded,
    Different,

    /// <summary>Neither a pass nor a difference could be shown.</summary>
    Inconclusive,
}
