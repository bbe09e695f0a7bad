using System.Numerics;

namespace Qplc.Runtime.Interpretation.Values;

/// <summary>
/// The set of qubit labels in use, as a bitmap. A new qubit takes the lowest free label, so each
/// iteration of a loop reuses the same labels, and branches from different iterations can merge.
/// </summary>
internal sealed class QubitLabels
{
    private const int WordBits = 64;

    private ulong[] used = [0];

    /// <summary>Every word before this one is full.</summary>
    private int firstOpenWord;

    public int Allocate()
    {
        while (used[firstOpenWord] == ulong.MaxValue)
        {
            firstOpenWord++;
            if (firstOpenWord == used.Length)
                Array.Resize(ref used, used.Length * 2);
        }

        var bit = BitOperations.TrailingZeroCount(~used[firstOpenWord]);
        used[firstOpenWord] |= 1UL << bit;
        return (firstOpenWord * WordBits) + bit;
    }

    public void Release(int label)
    {
        var word = label / WordBits;
        used[word] &= ~(1UL << (label % WordBits));
        firstOpenWord = Math.Min(firstOpenWord, word);
    }

    public QubitLabels Clone() => new() { used = [.. used], firstOpenWord = firstOpenWord };
}
