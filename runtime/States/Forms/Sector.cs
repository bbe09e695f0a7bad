namespace Qplc.Runtime.States.Forms;

/// <summary>Sparse kets that are linked by the basis states they share. Those of different sectors are orthogonal.</summary>
internal sealed class Sector(Entry[][] kets, Dictionary<BitString, int> rows)
{
    /// <summary>The places of its kets in the list that was split, in order.</summary>
    public List<int> Members { get; } = [];

    /// <summary>The basis state of each row of <see cref="Tabulate"/>.</summary>
    public List<BitString> Keys { get; } = [];

    public static IEnumerable<Sector> Split(Entry[][] kets)
    {
        // Union-find. QuikGraph's hashes each element, which would cost more than the algebra that follows.
        int[] parents = [.. Enumerable.Range(0, kets.Length)];
        int Root(int ket)
        {
            while (parents[ket] != ket)
                ket = parents[ket] = parents[parents[ket]];
            return ket;
        }

        Dictionary<BitString, int> firstUser = [];
        for (var ket = 0; ket < kets.Length; ket++)
        {
            foreach (var entry in kets[ket])
            {
                if (!firstUser.TryAdd(entry.Key, ket))
                    parents[Root(ket)] = Root(firstUser[entry.Key]);
            }
        }

        var (sectors, rows) = (new Sector?[kets.Length], new Dictionary<BitString, int>(firstUser.Count));
        for (var ket = 0; ket < kets.Length; ket++)
            (sectors[Root(ket)] ??= new(kets, rows)).Members.Add(ket);
        foreach (var (key, ket) in firstUser)
        {
            var keys = sectors[Root(ket)]!.Keys;
            rows[key] = keys.Count;
            keys.Add(key);
        }

        return sectors.OfType<Sector>();
    }

    public ColumnMatrix Tabulate()
    {
        var columns = ColumnMatrix.Zero(Keys.Count, Members.Count);
        for (var column = 0; column < Members.Count; column++)
        {
            foreach (var (key, amplitude) in kets[Members[column]])
                columns[column][rows[key]] = amplitude;
        }

        return columns;
    }
}
