using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Qplc.Runtime.PauliFrames.Batches;

/// <summary>Some signals of a batch, transposed so that each shot's bits lie together.</summary>
internal sealed class ShotRecords
{
    private const int BitsPerWord = 64;

    // Both buffers serve one batch after another.
    private ulong[] records = [];
    private ulong[] strip = [];
    private int wordsPerRecord;

    /// <summary>Bit i is that of signal i. The last word is padded with zeros.</summary>
    public ReadOnlySpan<ulong> this[int lane] => records.AsSpan(lane * wordsPerRecord, wordsPerRecord);

    public static bool BitOf(ReadOnlySpan<ulong> record, int index) =>
        ((record[index / BitsPerWord] >> index) & 1) == 1;

    public void Read(ShotBatch batch, ReadOnlySpan<Signal> signals)
    {
        wordsPerRecord = (signals.Length + BitsPerWord - 1) / BitsPerWord;
        var lanes = batch.Words * ShotBatch.LanesPerWord;
        Reserve(ref records, lanes * wordsPerRecord);
        Reserve(ref strip, lanes);

        var vectors = MemoryMarshal.Cast<ulong, Vector128<ulong>>(strip.AsSpan(0, lanes));
        for (var word = 0; word < wordsPerRecord; word++)
        {
            var rest = signals[(word * BitsPerWord)..];
            Load(vectors, batch, rest[..Math.Min(rest.Length, BitsPerWord)]);
            TransposeSquares(vectors);
            Store(word, batch.Words);
        }
    }

    private static void Reserve(ref ulong[] buffer, int length)
    {
        if (buffer.Length < length)
            buffer = new ulong[length];
    }

    private static void Load(Span<Vector128<ulong>> strip, ShotBatch batch, ReadOnlySpan<Signal> signals)
    {
        foreach (var signal in signals)
        {
            var row = batch.Vectors(signal.Row);
            var mask = Vector128.Create(signal.Mask);
            for (var i = 0; i < row.Length; i++)
                strip[i] = row[i] ^ mask;
            strip = strip[row.Length..];
        }

        strip.Clear();
    }

    /// <summary>
    /// A strip has 64 rows, so each column of words is a square of bits. This transposes them all,
    /// by exchanging the two off-diagonal quarters of ever smaller squares.
    /// </summary>
    private static void TransposeSquares(Span<Vector128<ulong>> strip)
    {
        var rowLength = strip.Length / BitsPerWord;
        ulong lowHalves = uint.MaxValue;
        for (var size = BitsPerWord / 2; size > 0; size /= 2)
        {
            var half = size * rowLength;
            for (var top = 0; top < strip.Length; top += 2 * half)
                Exchange(strip.Slice(top, half), strip.Slice(top + half, half), size, lowHalves);
            lowHalves ^= lowHalves << (size / 2);
        }
    }

    private static void Exchange(
        Span<Vector128<ulong>> upper,
        Span<Vector128<ulong>> lower,
        int size,
        ulong lowHalves
    )
    {
        var mask = Vector128.Create(lowHalves);
        for (var i = 0; i < upper.Length; i++)
        {
            var difference = ((upper[i] >>> size) ^ lower[i]) & mask;
            lower[i] ^= difference;
            upper[i] ^= difference << size;
        }
    }

    /// <summary>Copies the transposed strip to one word of every record.</summary>
    private void Store(int word, int rowLength)
    {
        var to = records;
        var from = strip;
        var stride = wordsPerRecord;
        for (var square = 0; square < rowLength; square++)
        {
            for (var row = 0; row < BitsPerWord; row++)
            {
                to[word] = from[row * rowLength + square];
                word += stride;
            }
        }
    }
}
