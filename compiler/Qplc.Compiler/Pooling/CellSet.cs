using System.Numerics;

namespace Qplc.Compiler.Pooling;

/// <summary>A set of the pool's cells. A cell is one qubit of the pool, known by its index.</summary>
internal readonly record struct CellSet(BigInteger Bits)
{
    public static CellSet Empty => default;

    public bool IsEmpty => Bits.IsZero;

    public bool IsSingleton => Bits.IsPowerOfTwo;

    public int Min => (int)BigInteger.TrailingZeroCount(Bits);

    public int Max => (int)Bits.GetBitLength() - 1;

    public static CellSet Of(int cell) => new(BigInteger.One << cell);

    /// <summary>The cells whose index is less than a count.</summary>
    public static CellSet Below(int count) => new((BigInteger.One << count) - 1);

    public static CellSet UnionOf(IEnumerable<CellSet> sets) =>
        sets.Aggregate(Empty, (all, set) => all.Union(set));

    public CellSet Union(CellSet other) => new(Bits | other.Bits);

    public CellSet Intersect(CellSet other) => new(Bits & other.Bits);

    public CellSet Except(CellSet other) => new(Bits & ~other.Bits);

    public bool Overlaps(CellSet other) => !Intersect(other).IsEmpty;

    public bool Includes(CellSet other) => other.Except(this).IsEmpty;

    /// <summary>The cell after each of these.</summary>
    public CellSet Successors() => new(Bits << 1);

    public IEnumerable<int> Members()
    {
        for (var rest = this; !rest.IsEmpty; rest = rest.Except(Of(rest.Min)))
            yield return rest.Min;
    }
}
