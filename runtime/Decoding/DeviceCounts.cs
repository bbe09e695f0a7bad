using Qplc.Language.Diagnostics;

namespace Qplc.Runtime.Decoding;

/// <summary>What a device returned, in a form that does not depend on the tool that saved it.</summary>
/// <param name="Patterns">The bits of <c>result</c>, highest index first, each with its weight.</param>
/// <param name="AreProbabilities">Whether the weights are probabilities, or counts of shots.</param>
internal sealed record DeviceCounts(
    ImmutableArray<(string Bits, double Weight)> Patterns,
    bool AreProbabilities
)
{
    public ImmutableArray<Diagnostic> Warnings { get; init; } = [];

    public double Total => Patterns.Sum(pattern => pattern.Weight);

    /// <summary>The same counts, for a tool that writes index 0 first.</summary>
    public DeviceCounts Reversed()
    {
        var patterns = Patterns.Select(pattern => (Reverse(pattern.Bits), pattern.Weight));
        return this with { Patterns = [.. patterns] };
    }

    private static string Reverse(string bits) => string.Concat(bits.Reverse());
}
