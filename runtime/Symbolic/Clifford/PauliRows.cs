using System.Numerics;
using System.Runtime.InteropServices;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Clifford;

/// <summary>
/// Numbered Pauli strings, as a sparse matrix. A <i>tile</i> holds what 64 consecutive rows do to
/// one qubit, and exists only if one of them acts on it. Tiles are found both by qubit and by row,
/// so a local operation costs the same at any width, and a dense one takes 64 rows at a time.
/// </summary>
internal sealed class PauliRows
{
    /// <summary>About 300 MB, which is a dense matrix on 14,000 qubits.</summary>
    private const int MaxTiles = 3_000_000;

    private readonly Dictionary<int, List<Tile>> columns = [];
    private readonly List<Band> bands = [];
    private int tileCount;

    // Scratch space of Apply.
    private readonly List<int> touchedBands = [];
    private long stamp;

    public PauliRows Clone()
    {
        PauliRows copy = new();
        foreach (var (index, band) in bands.Index())
        {
            copy.BandAt(index).Phases = band.Phases;
            copy.BandAt(index).Dropped = band.Dropped;
            foreach (var tile in band.Tiles.Values)
                copy.Toggle(index, tile.Qubit, tile.X, tile.Z);
        }

        return copy;
    }

    public PauliString Row(int row)
    {
        var (index, mask) = BitBlock.Of(row);
        var band = BandAt(index);
        List<PauliFactor> factors = [];
        foreach (var tile in band.Tiles.Values)
        {
            var x = (tile.X & mask) != 0;
            var z = (tile.Z & mask) != 0;
            if (x || z)
                factors.Add(new(tile.Qubit, x, z));
        }

        return new(factors, band.Phases.Sum(mask));
    }

    /// <summary>Makes a row the identity, and gives what it was.</summary>
    public PauliString Take(int row)
    {
        var taken = Row(row);
        var (index, mask) = BitBlock.Of(row);
        foreach (var factor in taken.Factors)
            Toggle(index, factor, mask);
        bands[index].Phases.Clear(mask);
        return taken;
    }

    /// <summary>
    /// Gives up a row, which may then only be <see cref="Put"/>. To erase it takes a pass over its
    /// band, so that waits until one of the band's rows is needed again.
    /// </summary>
    public void Drop(int row)
    {
        var (index, mask) = BitBlock.Of(row);
        bands[index].Dropped |= mask;
    }

    /// <summary>Sets a row that is new, taken or dropped.</summary>
    public void Put(int row, PauliString pauli)
    {
        var (index, mask) = BitBlock.Of(row);
        if ((BandAt(index).Dropped & mask) != 0)
            EraseDropped(index);
        Multiply(SparseBits.Of(row), pauli);
    }

    /// <summary>One of some rows that is cheap to read, and so probably acts on few qubits.</summary>
    public int LightestOf(SparseBits rows)
    {
        var lightest = rows.Blocks[0];
        foreach (var block in rows.Blocks)
        {
            if (bands[block.Index].Tiles.Count <= bands[lightest.Index].Tiles.Count)
                lightest = block;
        }

        return lightest.Index * BitBlock.Size + BitOperations.Log2(lightest.Bits);
    }

    /// <summary>Multiplies each of some rows, on the right, by a string.</summary>
    public void Multiply(SparseBits rows, PauliString pauli)
    {
        foreach (var (index, mask) in rows.Blocks)
        {
            var band = BandAt(index);
            band.Phases.Add(mask, pauli.Phase);
            for (var i = 0; i < pauli.Factors.Count; i++)
            {
                var factor = pauli.Factors[i];
                var oldZ = Toggle(index, factor, mask);
                if (factor.X)
                    band.Phases.Negate(oldZ & mask);
            }
        }
    }

    public SparseBits Anticommuting(IReadOnlyList<PauliFactor> factors)
    {
        List<BitBlock> terms = [];
        foreach (var factor in factors)
        {
            foreach (var tile in ColumnOf(factor.Qubit))
            {
                var rows = (tile.Z & AllOrNone(factor.X)) ^ (tile.X & AllOrNone(factor.Z));
                rows &= ~bands[tile.Band].Dropped;
                if (rows != 0)
                    terms.Add(new(tile.Band, rows));
            }
        }

        return SparseBits.Sum(terms);
    }

    /// <summary>The exponent of i in the product of some rows, taken in order.</summary>
    public int PhaseOfProduct(SparseBits rows)
    {
        var phase = 0;
        foreach (var (index, mask) in rows.Blocks)
            phase += bands[index].Phases.Sum(mask);
        if (rows.Count > 1)
            phase += 2 * CountExchanges(rows);
        return phase & 3;
    }

    /// <summary>Drops a qubit from every row, without changing any phase.</summary>
    public void RemoveQubit(int qubit)
    {
        foreach (var tile in ColumnOf(qubit))
            bands[tile.Band].Tiles.Remove(qubit);
        tileCount -= ColumnOf(qubit).Length;
        columns.Remove(qubit);
    }

    /// <summary>Conjugates every row by a gate.</summary>
    public void Apply(CliffordMap gate, ReadOnlySpan<int> qubits)
    {
        stamp++;
        touchedBands.Clear();
        foreach (var qubit in qubits)
        {
            foreach (var tile in ColumnOf(qubit))
            {
                if (bands[tile.Band].Stamp != stamp)
                    touchedBands.Add(tile.Band);
                bands[tile.Band].Stamp = stamp;
            }
        }

        foreach (var index in touchedBands)
            Apply(gate, qubits, index);
    }

    private static ulong AllOrNone(bool isSet) => 0 - Convert.ToUInt64(isSet);

    /// <summary>Bit i of the result is the parity of bits 0 to i.</summary>
    private static ulong PrefixParities(ulong bits)
    {
        for (var distance = 1; distance < BitBlock.Size; distance *= 2)
            bits ^= bits << distance;
        return bits;
    }

    /// <summary>Each row is a product of generators, so its image is the product of their images.</summary>
    private void Apply(CliffordMap gate, ReadOnlySpan<int> qubits, int index)
    {
        var band = bands[index];
        var width = qubits.Length;

        // The X planes come first, and then the Z planes, as the generators do.
        Span<ulong> before = stackalloc ulong[2 * width];
        Span<ulong> after = stackalloc ulong[2 * width];
        for (var i = 0; i < width; i++)
        {
            if (!band.Tiles.TryGetValue(qubits[i], out var tile))
                continue;
            before[i] = tile.X;
            before[width + i] = tile.Z;
        }

        for (var generator = 0; generator < before.Length; generator++)
            MultiplyPlanes(after, ref band.Phases, before[generator], gate.Images[generator]);

        for (var i = 0; i < width; i++)
        {
            var changedX = before[i] ^ after[i];
            var changedZ = before[width + i] ^ after[width + i];
            if ((changedX | changedZ) != 0)
                Toggle(index, qubits[i], changedX, changedZ);
        }
    }

    private static void MultiplyPlanes(Span<ulong> planes, ref PhasePlanes phases, ulong rows, LocalPauli by)
    {
        var width = planes.Length / 2;
        phases.Add(rows, by.Phase);
        for (var i = 0; i < width; i++)
        {
            var x = rows & AllOrNone(((by.X >> i) & 1) == 1);
            var z = rows & AllOrNone(((by.Z >> i) & 1) == 1);
            phases.Negate(planes[width + i] & x);
            planes[i] ^= x;
            planes[width + i] ^= z;
        }
    }

    /// <summary>How often, modulo 2, an X of one row must pass a Z of an earlier row.</summary>
    private int CountExchanges(SparseBits rows)
    {
        HashSet<int> oddZSoFar = [];
        ulong exchanges = 0;
        foreach (var (index, mask) in rows.Blocks)
        {
            foreach (var tile in bands[index].Tiles.Values)
            {
                var x = tile.X & mask;
                var z = tile.Z & mask;
                if (x != 0)
                {
                    var carried = AllOrNone(oddZSoFar.Contains(tile.Qubit));
                    exchanges ^= x & ((PrefixParities(z) << 1) ^ carried);
                }

                if (BitOperations.PopCount(z) % 2 == 1 && !oddZSoFar.Add(tile.Qubit))
                    oddZSoFar.Remove(tile.Qubit);
            }
        }

        return BitOperations.PopCount(exchanges) % 2;
    }

    private void EraseDropped(int index)
    {
        var band = bands[index];

        // A dictionary allows entries to be removed while it is enumerated.
        foreach (var tile in band.Tiles.Values)
        {
            tile.X &= ~band.Dropped;
            tile.Z &= ~band.Dropped;
            if ((tile.X | tile.Z) == 0)
                RemoveTile(tile);
        }

        band.Phases.Clear(band.Dropped);
        band.Dropped = 0;
    }

    private ulong Toggle(int index, PauliFactor factor, ulong rows) =>
        Toggle(index, factor.Qubit, rows & AllOrNone(factor.X), rows & AllOrNone(factor.Z));

    /// <summary>Flips some bits of a tile, and gives the Z bits that it had.</summary>
    private ulong Toggle(int index, int qubit, ulong x, ulong z)
    {
        if (!bands[index].Tiles.TryGetValue(qubit, out var tile))
            tile = AddTile(index, qubit);

        var oldZ = tile.Z;
        tile.X ^= x;
        tile.Z ^= z;
        if ((tile.X | tile.Z) == 0)
            RemoveTile(tile);
        return oldZ;
    }

    private Tile AddTile(int index, int qubit)
    {
        if (++tileCount > MaxTiles)
            throw new DeclinedException("its stabilisers are too large");

        ref var column = ref CollectionsMarshal.GetValueRefOrAddDefault(columns, qubit, out _);
        column ??= [];
        Tile tile = new(index, qubit) { PlaceInColumn = column.Count };
        column.Add(tile);
        bands[index].Tiles.Add(qubit, tile);
        return tile;
    }

    private void RemoveTile(Tile tile)
    {
        tileCount--;
        var column = columns[tile.Qubit];
        var last = column[^1];
        last.PlaceInColumn = tile.PlaceInColumn;
        column[tile.PlaceInColumn] = last;
        column.RemoveAt(column.Count - 1);
        bands[tile.Band].Tiles.Remove(tile.Qubit);
    }

    private ReadOnlySpan<Tile> ColumnOf(int qubit) =>
        CollectionsMarshal.AsSpan(columns.GetValueOrDefault(qubit));

    private Band BandAt(int index)
    {
        while (bands.Count <= index)
            bands.Add(new());
        return bands[index];
    }

    private sealed class Tile(int band, int qubit)
    {
        public int Band => band;

        public int Qubit => qubit;

        public int PlaceInColumn { get; set; }

        public ulong X { get; set; }

        public ulong Z { get; set; }
    }

    /// <summary>Sixty-four consecutive rows.</summary>
    private sealed class Band
    {
        public PhasePlanes Phases;

        /// <summary>By qubit.</summary>
        public Dictionary<int, Tile> Tiles { get; } = [];

        /// <summary>The rows whose bits are still in the tiles, but mean nothing.</summary>
        public ulong Dropped { get; set; }

        /// <summary>The last gate that acted on one of these rows.</summary>
        public long Stamp { get; set; }
    }
}
