using System.Numerics;

namespace Qplc.Verifier.Simulation;

/// <summary>An immutable set of cells.</summary>
internal readonly record struct CellSet(WordMap Words)
{
    public bool Contains(int cell) => ((Words[cell >> 6] >> cell) & 1) != 0;

    public CellSet With(int cell) => new(Words.With(cell >> 6, Words[cell >> 6] | (1L << cell)));

    public CellSet With(IEnumerable<int> cells) => cells.Aggregate(this, (set, cell) => set.With(cell));

    public CellSet Without(int cell) => new(Words.With(cell >> 6, Words[cell >> 6] & ~(1L << cell)));

    public CellSet Union(CellSet other) => new(Words.Or(other.Words));

    public IReadOnlyList<int> Except(CellSet other) =>
        Words.IsSharedWith(other.Words) ? [] : List(Words, other.Words);

    private static List<int> List(WordMap words, WordMap except)
    {
        List<int> cells = [];
        words.VisitExcess(except, (key, bits) =>
        {
            for (; bits != 0; bits &= bits - 1)
                cells.Add((key << 6) + BitOperations.TrailingZeroCount(bits));
        });
        return cells;
    }
}
