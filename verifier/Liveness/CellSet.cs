using System.Numerics;

namespace Qplc.Verifier.Liveness;

/// <summary>A persistent set of cells, stored as a bit set with 64 cells to a word.</summary>
internal readonly record struct CellSet(WordMap Words)
{
    private const int Log2CellsPerWord = 6;

    public static CellSet Empty => default;

    public static CellSet Of(IEnumerable<int> cells) => Empty.With(cells);

    public bool Contains(int cell) => (Words[KeyOf(cell)] & BitOf(cell)) != 0;

    public CellSet With(int cell)
    {
        var key = KeyOf(cell);
        return new CellSet(Words.With(key, Words[key] | BitOf(cell)));
    }

    public CellSet With(IEnumerable<int> cells)
    {
        var set = this;
        foreach (var cell in cells)
            set = set.With(cell);
        return set;
    }

    public CellSet Without(int cell)
    {
        var key = KeyOf(cell);
        return new CellSet(Words.With(key, Words[key] & ~BitOf(cell)));
    }

    public CellSet Union(CellSet other) => new(Words.Or(other.Words));

    public IReadOnlyList<int> Members() => Except(Empty);

    /// <summary>Lists the cells that the other set lacks.</summary>
    public IReadOnlyList<int> Except(CellSet other)
    {
        if (Words.IsSameInstance(other.Words))
            return [];
        return ListDifference(Words, other.Words);
    }

    private static int KeyOf(int cell) => cell >> Log2CellsPerWord;

    /// <summary>A shift of a long uses only the low six bits of its count.</summary>
    private static long BitOf(int cell) => 1L << cell;

    private static List<int> ListDifference(WordMap words, WordMap other)
    {
        List<int> cells = [];
        words.VisitDifference(other, (key, bits) =>
        {
            while (bits != 0)
            {
                cells.Add((key << Log2CellsPerWord) + BitOperations.TrailingZeroCount(bits));
                bits &= bits - 1;
            }
        });
        return cells;
    }
}
