using System.Runtime.CompilerServices;

namespace Qplc.Runtime.PauliFrames.Batches;

/// <summary>
/// The SplitMix64 generator of Steele, Lea and Flood. A <see cref="Random"/> with a seed gives only
/// 31 bits at a time, and takes several times as long over those.
/// </summary>
internal sealed class SplitMix(int seed)
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;
    private const int FractionBits = 53;

    private ulong state = Mix((ulong)seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextWord()
    {
        state += GoldenRatio;
        return Mix(state);
    }

    /// <summary>Uniform, above 0 and up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextFraction()
    {
        var numerator = (long)(NextWord() >> (64 - FractionBits)) + 1;
        return numerator * (1.0 / (1L << FractionBits));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong word)
    {
        word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
        word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
        return word ^ (word >> 31);
    }
}
