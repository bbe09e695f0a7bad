using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.PauliFrames.Batches;

/// <summary>
/// Shots that are simulated together, as a table of bits. Each shot has a column, its <i>lane</i>,
/// so one operation on a row serves them all. <see cref="RowMap"/> says what the rows are.
/// </summary>
internal sealed class ShotBatch
{
    public const int LanesPerWord = 64;
    public const int LanesPerVector = 128;

    /// <summary>Packing shots together is slow, and is worth it only if it saves this factor.</summary>
    private const int MinShrinkage = 8;

    private readonly RowMap rows;

    /// <summary>The number of the shot in each lane.</summary>
    private readonly int[] shots;

    private ulong[] table = [];

    /// <summary>Shots that are numbered from 0, and have done nothing yet.</summary>
    public ShotBatch(RowMap rows, int count, SplitMix random)
        : this(rows, [.. Enumerable.Range(0, count)], random) { }

    private ShotBatch(RowMap rows, int[] shots, SplitMix random)
    {
        this.rows = rows;
        this.shots = shots;
        Random = random;
        var vectors = (shots.Length + LanesPerVector - 1) / LanesPerVector;
        Words = vectors * Vector128<ulong>.Count;
        MakeRoomForNewRows();
        Restart();
    }

    public SplitMix Random { get; }

    /// <summary>The length of a row.</summary>
    public int Words { get; }

    public int Lanes => shots.Length;

    /// <summary>The number of shots that are still here.</summary>
    public int Count { get; private set; }

    public int ShotIn(int lane) => shots[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Row(int row) => table.AsSpan(row * Words, Words);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector128<ulong>> Vectors(int row)
    {
        var words = Row(row);
        return MemoryMarshal.Cast<ulong, Vector128<ulong>>(words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(Signal signal, int lane)
    {
        var word = WordOf(signal.Row, lane) ^ signal.Mask;
        return ((word >> lane) & 1) == 1;
    }

    /// <summary>Adds the lowest bit of a number to one lane of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flip(int row, int lane, ulong bit) => WordOf(row, lane) ^= (bit & 1) << lane;

    /// <summary>Fills every lane with a new shot.</summary>
    public void Restart()
    {
        Array.Clear(table);
        Count = Lanes;
        var occupied = Row(RowMap.Occupied);
        var (fullWords, rest) = Math.DivRem(Lanes, LanesPerWord);
        occupied[..fullWords].Fill(ulong.MaxValue);
        if (rest > 0)
            occupied[fullWords] = (1UL << rest) - 1;
    }

    /// <summary>To be called once the map has grown, before its new rows are used.</summary>
    public void MakeRoomForNewRows()
    {
        var length = checked(rows.Count * Words);
        if (length > table.Length)
            Array.Resize(ref table, Math.Max(length, table.Length + table.Length / 2));
    }

    public int CountWhere(Signal signal)
    {
        var occupied = Row(RowMap.Occupied);
        var row = Row(signal.Row);
        var count = 0;
        for (var i = 0; i < row.Length; i++)
            count += BitOperations.PopCount(occupied[i] & (row[i] ^ signal.Mask));
        return count;
    }

    /// <summary>The lanes of the shots in which a signal is set, in order.</summary>
    public int[] LanesWhere(Signal signal)
    {
        var lanes = new int[CountWhere(signal)];
        var occupied = Row(RowMap.Occupied);
        var row = Row(signal.Row);
        var found = 0;
        for (var i = 0; i < row.Length; i++)
        {
            var word = occupied[i] & (row[i] ^ signal.Mask);
            for (; word != 0; word &= word - 1)
                lanes[found++] = i * LanesPerWord + BitOperations.TrailingZeroCount(word);
        }

        return lanes;
    }

    /// <summary>Moves the shots in which a signal is set to a new batch, if there are any.</summary>
    public ShotBatch? Remove(Signal signal)
    {
        var count = CountWhere(signal);
        if (count == 0)
            return null;

        var isWorthPacking = count * MinShrinkage <= Lanes && Lanes > LanesPerVector;
        var removed = isWorthPacking ? Pack(LanesWhere(signal)) : Copy(signal);
        Keep(!signal);
        return removed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ulong WordOf(int row, int lane) => ref table[row * Words + (lane >> 6)];

    private void Keep(Signal signal)
    {
        var occupied = Row(RowMap.Occupied);
        var row = Row(signal.Row);
        for (var i = 0; i < row.Length; i++)
            occupied[i] &= row[i] ^ signal.Mask;
        Count = CountWhere(Signal.True);
    }

    private ShotBatch Copy(Signal kept)
    {
        var copy = (ShotBatch)MemberwiseClone();
        copy.table = [.. table];
        copy.Keep(kept);
        return copy;
    }

    private ShotBatch Pack(int[] lanes)
    {
        MakeRoomForNewRows();
        ShotBatch packed = new(rows, Array.ConvertAll(lanes, ShotIn), Random);
        foreach (var row in rows.StateRows)
        {
            var from = Row(row);
            var to = packed.Row(row);
            for (var i = 0; i < lanes.Length; i++)
            {
                var bit = (from[lanes[i] >> 6] >> lanes[i]) & 1;
                to[i >> 6] |= bit << i;
            }
        }

        return packed;
    }
}
