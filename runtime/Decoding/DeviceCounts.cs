using Qplc.Language.Diagnostics;

namespace Qplc.Runtime.Decoding;

/// <summary>How much of the classical memory a key without spaces spells.</summary>
internal enum KeyScope
{
    /// <summary>Only <c>result</c>.</summary>
    Result,

    /// <summary>Every register, with the first declared in the lowest bits, as in Qiskit's raw data.</summary>
    Memory,
}

/// <summary>What a device gave: patterns of <c>result</c>, highest index first, each with a count or a probability.</summary>
internal sealed record DeviceCounts(
    ImmutableArray<(string Bits, double Weight)> Patterns,
    bool AreProbabilities
)
{
    public ImmutableArray<Diagnostic> Warnings { get; init; } = [];

    public double Total => Patterns.Sum(pattern => pattern.Weight);

    public DeviceCounts Reversed() =>
        this with
        {
            Patterns =
            [
                .. Patterns.Select(pattern => (string.Concat(pattern.Bits.Reverse()), pattern.Weight)),
            ],
        };
}
