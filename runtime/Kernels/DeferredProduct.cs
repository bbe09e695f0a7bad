using System.Numerics;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// A tensor product of small state vectors that has not been multiplied out. A gate on its first
/// parts can then be applied before the others are multiplied in, while the vector is still short.
/// </summary>
/// <param name="Parts">The first is at the lowest positions. They never change.</param>
/// <param name="MeanLogWeight">The mean logarithm of the product's squared magnitudes.</param>
internal sealed record DeferredProduct(ImmutableList<Complex[]> Parts, double MeanLogWeight)
{
    /// <summary>A part must be copied and scanned, so a longer vector is multiplied out at once.</summary>
    public const int MaxPartLength = 1 << 16;

    private const int AmplitudesPerTask = 1 << 12;

    public static DeferredProduct Of(Complex[] vector)
    {
        var logs = vector.Select(amplitude => Math.Log(ComplexSpan.SquaredMagnitude(amplitude)));
        Complex[] copy = [.. vector];
        return new([copy], logs.Average());
    }

    public DeferredProduct Times(DeferredProduct high) =>
        new(Parts.AddRange(high.Parts), MeanLogWeight + high.MeanLogWeight);

    /// <summary>Multiplies the vector at the start of an array by a part. The rest must be zeros.</summary>
    public static void MultiplyInPlace(Complex[] values, int length, Complex[] part)
    {
        AllCores.ForEachRange(length, AmplitudesPerTask, (from, to) =>
        {
            var first = values.AsSpan(from..to);
            for (var i = 1; i < part.Length; i++)
                ComplexSpan.AddScaled(values.AsSpan(i * length + from), part[i], first);
            foreach (ref var amplitude in first)
                amplitude *= part[0];
        });
    }
}
