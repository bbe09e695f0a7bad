namespace Qplc.Runtime.Decoding.Keys;

/// <summary>The bits of <c>result</c> in one shot, packed eight to a byte.</summary>
internal sealed class BitRow : IEquatable<BitRow>
{
    private readonly byte[] bytes;

    public BitRow(int width, Func<int, bool> isSet)
    {
        Width = width;
        bytes = new byte[(width + 7) / 8];
        for (var index = 0; index < width; index++)
        {
            var bit = Convert.ToInt32(isSet(index));
            bytes[index / 8] |= (byte)(bit << (index % 8));
        }
    }

    public int Width { get; }

    public bool IsSet(int index) => int.IsOddInteger(bytes[index / 8] >> index % 8);

    public BitRow Reversed() => new(Width, index => IsSet(Width - 1 - index));

    public bool Equals(BitRow? other) => other?.Width == Width && bytes.SequenceEqual(other.bytes);

    public override bool Equals(object? other) => Equals(other as BitRow);

    public override int GetHashCode()
    {
        HashCode hash = new();
        hash.AddBytes(bytes);
        return hash.ToHashCode();
    }
}
