using System.Numerics;

namespace Qplc.Runtime.Interpretation;

/// <summary>The labels in use. A new qubit takes the least free one, so that rounds of a loop come back to the same store.</summary>
internal sealed class QubitLabels
{
    private const int WordBits = 64;

    private ulong[] used = [0];
    private int firstOpenWord;

    public int Take()
    {
        while (used[firstOpenWord] == ulong.MaxValue)
        {
            if (++firstOpenWord == used.Length)
                Array.Resize(ref used, used.Length * 2);
        }

        var bit = BitOperations.TrailingZeroCount(~used[firstOpenWord]);
        used[firstOpenWord] |= 1UL << bit;
        return (firstOpenWord * WordBits) + bit;
    }

    public void Release(int label)
    {
        used[label / WordBits] &= ~(1UL << (label % WordBits));
        firstOpenWord = Math.Min(firstOpenWord, label / WordBits);
    }

    public QubitLabels Clone() => new() { used = [.. used], firstOpenWord = firstOpenWord };
}
