using Qplc.Language.Diagnostics;
using Qplc.Runtime.Decoding.Keys;

namespace Qplc.Runtime.Decoding;

/// <summary>What a device returned, in a form that does not depend on the tool.</summary>
/// <param name="Patterns">The bits of <c>result</c>, each with its weight.</param>
/// <param name="Lost">The weight of the shots that lost a qubit, or failed.</param>
/// <param name="AreProbabilities">Whether the weights are probabilities, or counts.</param>
internal sealed record DeviceCounts(
    ImmutableArray<(BitRow Bits, double Weight)> Patterns,
    double Lost,
    bool AreProbabilities
)
{
    /// <summary>Stands in <see cref="Sequence"/> for a shot that has no pattern.</summary>
    public const int LostShot = -1;

    /// <summary>If the file lists its shots: for each in turn, its place in <see cref="Patterns"/>.</summary>
    public IEnumerable<int>? Sequence { get; init; }

    public ImmutableArray<Diagnostic> Warnings { get; init; } = [];

    /// <summary>Says which bit order was assumed, if nothing settled it and it matters.</summary>
    public string? AssumedOrder { get; init; }

    /// <summary>The number of shots behind probabilities, if the file gives it.</summary>
    public long? StatedShots { get; init; }

    public double Total => Patterns.Sum(pattern => pattern.Weight) + Lost;

    /// <summary>The same counts, with the bits of <c>result</c> in the opposite order.</summary>
    public DeviceCounts Reversed()
    {
        var patterns = Patterns.Select(pattern => (pattern.Bits.Reversed(), pattern.Weight));
        return this with { Patterns = [.. patterns] };
    }
}
