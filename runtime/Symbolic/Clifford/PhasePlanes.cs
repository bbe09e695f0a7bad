using System.Numerics;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>Sixty-four powers of i, as the low bit and the high bit of each exponent.</summary>
internal record struct PhasePlanes(ulong Low, ulong High)
{
    /// <summary>Multiplies the rows in a mask by i^turns.</summary>
    public void Add(ulong rows, int turns)
    {
        if ((turns & 1) != 0)
        {
            High ^= Low & rows;
            Low ^= rows;
        }

        if ((turns & 2) != 0)
            High ^= rows;
    }

    public void Negate(ulong rows) => High ^= rows;

    public void Clear(ulong rows)
    {
        Low &= ~rows;
        High &= ~rows;
    }

    /// <summary>The exponent of the product of the rows in a mask.</summary>
    public readonly int Sum(ulong rows) =>
        (BitOperations.PopCount(Low & rows) + 2 * BitOperations.PopCount(High & rows)) & 3;
}
