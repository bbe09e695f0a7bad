namespace Qplc.Verifier.Comparison;

internal sealed record VerifyOptions
{
    /// <summary>The bound to hold the file to, in place of its header's.</summary>
    public int? Bound { get; init; }

    /// <summary>A file that overflows with more than this probability is different.</summary>
    public double? MaxOverflow { get; init; }
}
