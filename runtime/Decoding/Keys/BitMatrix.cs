namespace Qplc.Runtime.Decoding.Keys;

/// <summary>A view of one register's shots, in whatever packing their tool used.</summary>
/// <param name="IsSet">Takes a shot, and then an index in the register.</param>
internal sealed record BitMatrix(int Shots, int Width, Func<int, int, bool> IsSet)
{
    /// <summary>A bit of what <c>numpy.packbits</c> gives, which starts at a byte's top.</summary>
    public static bool IsPackedBitSet(byte[] packed, long position) =>
        (packed[position / 8] & (0x80 >> (int)(position % 8))) != 0;
}
