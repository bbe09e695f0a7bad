using Qplc.Runtime.Resources;
using Qplc.Runtime.States.Algebra;

namespace Qplc.Runtime.States.Representations;

/// <summary>
/// A set of sparse kets that are linked by the basis states they share. Kets of different sectors
/// are orthogonal, so linear algebra can work on each sector as a small dense matrix.
/// </summary>
internal sealed class Sector
{
    private readonly KetTerm[][] kets;

    /// <summary>The row of each basis state in its own sector. All the sectors share it.</summary>
    private readonly Dictionary<BitString, int> rowOf;

    private readonly List<BitString> basisStates = [];

    private Sector(KetTerm[][] kets, Dictionary<BitString, int> rowOf)
    {
        this.kets = kets;
        this.rowOf = rowOf;
    }

    /// <summary>The indices of its kets in the list that was split, in order.</summary>
    public List<int> Members { get; } = [];

    public static IEnumerable<Sector> Split(KetTerm[][] kets)
    {
        // This is union-find. QuikGraph's hashes each element, which would cost more than the algebra.
        int[] parents = [.. Enumerable.Range(0, kets.Length)];
        Dictionary<BitString, int> firstKetWith = [];
        for (var ket = 0; ket < kets.Length; ket++)
        {
            WorkScope.ThrowIfCancelled();
            foreach (var (basisState, _) in kets[ket])
            {
                if (firstKetWith.TryAdd(basisState, ket))
                    continue;
                var root = FindRoot(parents, ket);
                parents[root] = FindRoot(parents, firstKetWith[basisState]);
            }
        }

        var sectorAtRoot = new Sector?[kets.Length];
        Dictionary<BitString, int> rowOf = new(firstKetWith.Count);
        for (var ket = 0; ket < kets.Length; ket++)
        {
            ref var sector = ref sectorAtRoot[FindRoot(parents, ket)];
            sector ??= new(kets, rowOf);
            sector.Members.Add(ket);
        }

        foreach (var (basisState, ket) in firstKetWith)
            sectorAtRoot[FindRoot(parents, ket)]!.AddRow(basisState);
        return sectorAtRoot.OfType<Sector>();
    }

    /// <summary>The basis state of a row of <see cref="ToMatrix"/>.</summary>
    public BitString BasisStateOf(int row) => basisStates[row];

    /// <summary>A column for each member, and a row for each basis state that they use.</summary>
    public ColumnMatrix ToMatrix()
    {
        var columns = ColumnMatrix.Zero(basisStates.Count, Members.Count);
        for (var column = 0; column < Members.Count; column++)
        {
            foreach (var (basisState, amplitude) in kets[Members[column]])
                columns[column][rowOf[basisState]] = amplitude;
        }

        return columns;
    }

    private static int FindRoot(int[] parents, int ket)
    {
        while (parents[ket] != ket)
        {
            parents[ket] = parents[parents[ket]];
            ket = parents[ket];
        }

        return ket;
    }

    private void AddRow(BitString basisState)
    {
        rowOf[basisState] = basisStates.Count;
        basisStates.Add(basisState);
    }
}
