using System.Numerics;
using System.Runtime.InteropServices;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.States.Forms;

/// <summary>The amplitude of one basis state.</summary>
internal readonly record struct Entry(BitString Key, Complex Amplitude);

/// <summary>Σ |k⟩⟨k| with only the nonzero amplitudes stored, for any number of qubits. Immutable.</summary>
internal sealed class SparseKets(int width, Entry[][] kets) : Form(width)
{
    public Entry[][] Kets { get; } = kets;

    public override double Rank => Kets.Length;

    public override double Size { get; } = kets.Sum(ket => (double)ket.Length);

    /// <summary>An entry, its place in the table that a gate fills, and the words of a long key.</summary>
    public static void Reserve(double entries, int width) =>
        WorkScope.Reserve(entries, 96 + width / 8, width);

    /// <summary>The columns that are not zero, given the basis state of each row.</summary>
    public static IEnumerable<Entry[]> KetsOf(ColumnMatrix columns, Func<int, BitString> keyOf)
    {
        List<Entry> ket = [];
        for (var column = 0; column < columns.Count; column++, ket.Clear())
        {
            for (var row = 0; row < columns.Height; row++)
            {
                if (columns[column][row] is var amplitude && ComplexSpan.Square(amplitude) > Dust)
                    ket.Add(new(keyOf(row), amplitude));
            }

            if (ket.Count > 0)
                yield return [.. ket];
        }
    }

    public static SparseKets Product(SparseKets low, SparseKets high)
    {
        Reserve(low.Size * high.Size, low.Width + high.Width);
        List<Entry[]> products = [];
        foreach (var outer in high.Kets)
        {
            foreach (var inner in low.Kets)
            {
                var (product, count) = (new Entry[inner.Length * outer.Length], 0);
                foreach (var (key, amplitude) in outer)
                {
                    var shifted = key << low.Width;
                    foreach (var entry in inner)
                        product[count++] = new(
                            key.IsZero ? entry.Key : entry.Key | shifted,
                            entry.Amplitude * amplitude
                        );
                }

                products.Add(product);
            }
        }

        return new(low.Width + high.Width, [.. products]);
    }

    public Entry[][] Scaled(double scale) =>
        Array.ConvertAll(Kets, ket =>
            Array.ConvertAll(ket, entry => entry with { Amplitude = entry.Amplitude * scale })
        );

    /// <summary>The same state with no more kets than its rank.</summary>
    public SparseKets Compressed()
    {
        if (Kets.Length == 1)
            return this;
        List<Entry[]> fewer = [];
        foreach (var sector in Sector.Split(Kets))
        {
            if (
                sector.Members.Count > 1
                && sector.Tabulate().Compressed() is var columns
                && columns.Count < sector.Members.Count
            )
                fewer.AddRange(KetsOf(columns, row => sector.Keys[row]));
            else
                fewer.AddRange(sector.Members.Select(member => Kets[member]));
        }

        return new(Width, [.. fewer]);
    }

    public override Form Apply(Operator gate)
    {
        var flips = new BitString[gate.Size];
        for (var index = 1; index < flips.Length; index++)
            flips[index] =
                flips[index & (index - 1)]
                ^ BitString.Bit(gate.Targets[^(BitOperations.TrailingZeroCount(index) + 1)]);
        var indices = Enumerable.Range(0, gate.Size);
        List<int>[] rows =
        [
            .. indices.Select(column => indices.Where(row => !gate.IsZero(row, column)).ToList()),
        ];
        var spread = rows.Max(column => column.Count);
        var isOneToOne = rows.SelectMany(column => column).Order().SequenceEqual(indices);
        Reserve(Size * spread, Width);

        var (images, places) = (new List<Entry>(), new Dictionary<BitString, int>());
        Entry[] Image(Entry[] ket)
        {
            images.Clear();
            places.Clear();
            foreach (var entry in ket)
            {
                if (ColumnOf(gate, entry.Key) is not { } column)
                {
                    images.Add(entry);
                    continue;
                }

                foreach (var row in rows[column])
                {
                    Entry image = new(
                        row == column ? entry.Key : entry.Key ^ flips[row ^ column],
                        gate[row, column] * entry.Amplitude
                    );
                    if (isOneToOne || places.TryAdd(image.Key, images.Count))
                        images.Add(image);
                    else if (places[image.Key] is var place)
                        images[place] = image with { Amplitude = images[place].Amplitude + image.Amplitude };
                }
            }

            images.RemoveAll(entry => ComplexSpan.Square(entry.Amplitude) <= Dust);
            return [.. images];
        }

        return new SparseKets(Width, [.. Kets.Select(Image).Where(ket => ket.Length > 0)]);
    }

    public override Form Reduced(int[] kept) =>
        new SparseKets(
            kept.Length,
            [.. Parts(IndexMap.Others(kept, Width), kept).Values.SelectMany(parts => parts)]
        );

    public override Readings Read(int[] positions)
    {
        var parts = Parts(positions, IndexMap.Others(positions, Width))
            .Select(part => (Bits: part.Key, Kets: part.Value, Weight: part.Value.Sum(SquaredNorm)))
            .Where(part => part.Weight > Impossible)
            .OrderBy(part => part.Bits)
            .ToList();
        var (total, width) = (parts.Sum(part => part.Weight), Width - positions.Length);
        Form Rest(List<Entry[]> rest, double weight) =>
            new SparseKets(width, new SparseKets(width, [.. rest]).Scaled(1 / Math.Sqrt(weight)));
        var readings = parts.ConvertAll(part => new Reading(part.Bits, part.Weight / total, () =>
            Rest(part.Kets, part.Weight)
        ));
        return new(readings, readings.Max(reading => reading.Probability));
    }

    public override BitString? Uncertain()
    {
        var (first, varying) = (Kets[0][0].Key, default(BitString));
        foreach (var ket in Kets)
        {
            foreach (var entry in ket)
                varying |= entry.Key ^ first;
        }

        return varying;
    }

    public override SparseKets ToSparse() => this;

    public override DenseKets ToDense()
    {
        var columns = DenseKets.Blank(Width, Rank);
        for (var column = 0; column < Kets.Length; column++)
        {
            foreach (var (key, amplitude) in Kets[column])
                columns[column][key.Index] = amplitude;
        }

        return new(Width, columns);
    }

    private static double SquaredNorm(Entry[] ket) => ket.Sum(entry => ComplexSpan.Square(entry.Amplitude));

    /// <summary>The column of the gate's matrix that acts on a basis state, or null when a control is 0.</summary>
    private static int? ColumnOf(Operator gate, BitString key)
    {
        foreach (var control in gate.Controls)
        {
            if (!key[control])
                return null;
        }

        var column = 0;
        foreach (var target in gate.Targets)
            column = 2 * column + (key[target] ? 1 : 0);
        return column;
    }

    /// <summary>For each value of some positions, the part of each ket that has it, on the positions that are kept.</summary>
    private Dictionary<BitString, List<Entry[]>> Parts(int[] positions, int[] kept)
    {
        Reserve(Size, Width);
        var (toValue, toKept) = (IndexMap.Inverse(positions, Width), IndexMap.Inverse(kept, Width));
        Dictionary<BitString, List<Entry[]>> parts = [];
        foreach (var ket in Kets)
        {
            foreach (
                var part in ket.GroupBy(
                    entry => entry.Key.Moved(toValue),
                    entry => entry with { Key = entry.Key.Moved(toKept) }
                )
            )
                (CollectionsMarshal.GetValueRefOrAddDefault(parts, part.Key, out _) ??= []).Add([.. part]);
        }

        return parts;
    }
}
