using static Qplc.Compiler.Circuits.ArithmeticOperator;

namespace Qplc.Compiler.Pooling;

/// <summary>
/// Keeps a bit for each cell, which is set while the cell is in use. It serves for any circuit, and
/// needs no array. A vacant wire has the index that is just past the pool.
/// <code>
/// take      ⇒    i = 0; while used / (1 &lt;&lt; i) % 2 == 1 { i += 1 }; used += 1 &lt;&lt; i
/// return    ⇒    if i &lt; size { used -= 1 &lt;&lt; i }
/// </code>
/// </summary>
internal sealed class MaskFreeList : FreeList
{
    /// <summary>The QDK's integers are signed, and have 64 bits.</summary>
    private const int CellsPerWord = 60;

    private readonly Pool pool;
    private readonly List<Word> words = [];

    public MaskFreeList(Pool pool, NameSupply names)
    {
        this.pool = pool;
        for (var first = 0; first < pool.Size; first += CellsPerWord)
        {
            var count = Math.Min(CellsPerWord, pool.Size - first);
            words.Add(new Word(names.NewCounter("used", (1L << count) - 1), first, count));
        }
    }

    public override Place Vacant => new(Constant(pool.Size), CellSet.Empty, IsExact: true);

    public override ImmutableArray<Place> Start(List<Operation> output)
    {
        output.AddRange(words.Select(word => new Assign(word.Bits, Constant(0))));
        return [];
    }

    public override PoolState Take(Wire wire, PoolState state, List<Operation> output)
    {
        var free = pool.AllCells.Except(state.Held);
        if (!free.IsEmpty)
        {
            output.Add(words[free.Min / CellsPerWord].Change(Add, Constant(free.Min)));
            return state.With(wire, Place.At(free.Min));
        }

        // The pool is large enough, so the last word has room if the others are full.
        var index = pool.NewIndex();
        var search = words[^1].TakeLowest(index);
        foreach (var word in Enumerable.Reverse(words).Skip(1))
            search = [new Branch(word.IsFull, search, word.TakeLowest(index))];
        output.AddRange(search);
        return state.With(wire, Place.In(index, pool.AllCells));
    }

    public override PoolState Return(List<Place> places, PoolState state, List<Operation> output)
    {
        foreach (var place in places)
        {
            var first = place.Cells.Min / CellsPerWord;
            var last = place.Cells.Max / CellsPerWord;
            foreach (var word in words[first..(last + 1)])
                output.AddRange(word.ReturnIfInside(place.Index!));
        }

        return state;
    }

    private static Number Constant(long value) => new(null, value);

    /// <summary>The bits of <paramref name="Count"/> cells, from the lowest.</summary>
    private sealed record Word(Register Bits, int First, int Count)
    {
        public Condition IsFull => new AtLeast(Bits, Bits.Max);

        private Number Value => new(Bits, 0);

        public Assign Change(ArithmeticOperator sign, Number cell) =>
            new(Bits, new Arithmetic(sign, Value, BitOf(cell), Bits.Max));

        public Block TakeLowest(Register index)
        {
            Number cell = new(index, 0);
            Arithmetic shifted = new(Divide, Value, BitOf(cell), Bits.Max);
            Arithmetic lowestBit = new(Remainder, shifted, Constant(2), Max: 1);
            Comparison isUsed = new(Relation.Equal, lowestBit, Constant(1));
            Loop search = new(isUsed, [new Assign(index, new Number(index, 1))]);
            return [new Assign(index, Constant(First)), search, Change(Add, cell)];
        }

        public Block ReturnIfInside(Number cell)
        {
            if (cell.Counter is not { } counter)
                return [Change(Subtract, cell)];

            var isInside = !new AtLeast(counter, First + Count - cell.Offset);
            if (First > cell.Offset)
                isInside = new AtLeast(counter, First - cell.Offset) & isInside;
            return [new Branch(isInside, [Change(Subtract, cell)], [])];
        }

        private Quantity BitOf(Number cell)
        {
            var position = cell with { Offset = cell.Offset - First };
            if (position.Counter is null)
                return Constant(1L << (int)position.Offset);
            return new Arithmetic(ShiftLeft, Constant(1), position, Max: 1L << (Count - 1));
        }
    }
}
