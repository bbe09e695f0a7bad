namespace Qplc.Compiler.PartialValues;

/// <summary>
/// Hashes that are the same in every run, unlike those of <see cref="HashCode"/>. The compiler
/// gives up on a loop or a recursion when a hash repeats, so its output depends on them.
/// </summary>
internal static class StableHash
{
    public const long Unit = 1;
    public const long Qubit = 2;

    /// <summary>Of any real that is not known.</summary>
    public const long Real = 4;

    // Arbitrary numbers that tell the kinds of node apart.
    private const long RangeSalt = 3;
    private const long SumSalt = 5;
    private const long FoldSalt = 7;
    private const long ListSalt = 13;

    /// <summary>Combines two hashes, with the multipliers of SplitMix64.</summary>
    public static long Mix(long first, long second)
    {
        var combined = (ulong)first * 0x9E3779B97F4A7C15 + (ulong)second + 1;
        var mixed = combined * 0xBF58476D1CE4E5B9;
        return (long)(mixed ^ (mixed >> 31));
    }

    public static long Mix(long hash, string name)
    {
        foreach (var letter in name)
            hash = Mix(hash, letter);
        return hash;
    }

    public static long OfRange(long min, long max) => Mix(min + RangeSalt, max);

    public static long OfReal(double value) => Mix(Real, BitConverter.DoubleToInt64Bits(value));

    public static long OfSum(long left, long right) => Mix(Mix(left, SumSalt), right);

    public static long OfFold(long content) => Mix(content, FoldSalt);

    public static long OfListLength(long length) => Mix(length, ListSalt);
}
