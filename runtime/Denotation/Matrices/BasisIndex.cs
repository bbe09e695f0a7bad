using System.Numerics;

namespace Qplc.Runtime.Denotation.Matrices;

/// <summary>Operations on the index of a basis state, which has one bit for each qubit.</summary>
internal static class BasisIndex
{
    public static bool IsSet(BigInteger index, int bit) => !(index >> bit).IsEven;

    /// <summary>Deletes one bit, and moves the higher bits down to close the gap.</summary>
    public static BigInteger RemoveBit(BigInteger index, int bit)
    {
        var lowMask = (BigInteger.One << bit) - 1;
        var highBits = index >> (bit + 1);
        return (highBits << bit) | (index & lowMask);
    }

    /// <summary>Bit j of the result is bit <c>positions[j]</c> of the index.</summary>
    public static BigInteger Gather(BigInteger index, int[] positions)
    {
        var gathered = BigInteger.Zero;
        for (var j = positions.Length - 1; j >= 0; j--)
            gathered = (gathered << 1) | ((index >> positions[j]) & 1);
        return gathered;
    }

    /// <summary>Bit <c>positions[j]</c> of the result is bit j of the number. The others are 0.</summary>
    public static BigInteger Scatter(int number, int[] positions)
    {
        var scattered = BigInteger.Zero;
        for (var j = 0; j < positions.Length; j++)
        {
            if (((number >> j) & 1) == 1)
                scattered |= BigInteger.One << positions[j];
        }

        return scattered;
    }
}
