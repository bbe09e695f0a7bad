namespace Qplc.Compiler.PartialValues;

/// <summary>What is worked out once about a shape, so that asking never walks it.</summary>
/// <param name="HasWires">Whether it may hold a qubit.</param>
/// <param name="Nodes">Its size as a tree.</param>
/// <param name="Extent">The most recursive constructors in it, which bounds any recursion that only takes it apart.</param>
/// <param name="Hash">Covers all that is known of it, but not the names of its wires and registers.</param>
internal readonly record struct Summary(bool HasWires, int Nodes, long Extent, long Hash)
{
    /// <summary>Copies share their parts, so a count can double at every step.</summary>
    private const long Most = 1L << 61;

    public static Summary Leaf(long hash) => new(false, 1, 0, hash);

    public static Summary Or(Summary? left, Summary? right)
    {
        var (a, b) = (left ?? default, right ?? default);
        return a.And(b) with { Extent = Math.Max(a.Extent, b.Extent), Hash = Mix(Mix(a.Hash, 5), b.Hash) };
    }

    /// <summary>The same in every run, unlike <see cref="HashCode"/>, because what the compiler tries depends on it.</summary>
    public static long Mix(long a, long b)
    {
        var mixed = ((ulong)a * 0x9E3779B97F4A7C15 + (ulong)b + 1) * 0xBF58476D1CE4E5B9;
        return (long)(mixed ^ (mixed >> 31));
    }

    public static long Mix(long hash, string name)
    {
        foreach (var letter in name)
            hash = Mix(hash, letter);
        return hash;
    }

    public Summary And(Summary other) =>
        new(
            HasWires || other.HasWires,
            int.CreateSaturating(1L + Nodes + other.Nodes),
            Sum(Extent, other.Extent),
            Mix(Hash, other.Hash)
        );

    public Summary Folded() => this with { Extent = Sum(Extent, 1), Hash = Mix(Hash, 7) };

    private static long Sum(long a, long b) => Math.Min(Math.Min(a, Most) + Math.Min(b, Most), Most);
}
