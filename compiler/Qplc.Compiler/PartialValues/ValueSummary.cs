namespace Qplc.Compiler.PartialValues;

/// <summary>
/// Facts about a partial value, worked out as it is built, so that asking never walks it.
/// </summary>
/// <param name="Nodes">Its size as a tree.</param>
/// <param name="Extent">
/// The most constructors of inductive types that it can hold at run time. No recursion that only
/// takes it apart goes deeper than this.
/// </param>
/// <param name="Hash">
/// Covers all that is known of it, but not the names of its wires and registers.
/// </param>
internal readonly record struct ValueSummary(int Nodes, long Extent, long Hash)
{
    /// <summary>
    /// Copies share their parts, so an extent can double at each step. It saturates here.
    /// </summary>
    private const long MaxExtent = 1L << 61;

    /// <summary>The fewest qubits that it holds, in any run in which it is not vacant.</summary>
    public int MinQubits { get; init; }

    public int MaxQubits { get; init; }

    /// <summary>Whether it holds a <c>Real</c> that is measured, or reads an open input.</summary>
    public bool HasUnknownReal { get; init; }

    public static ValueSummary OfLeaf(long hash) => new(Nodes: 1, Extent: 0, hash);

    /// <summary>Of a value that holds both of two values.</summary>
    public static ValueSummary OfPair(ValueSummary first, ValueSummary second) =>
        new(
            int.CreateSaturating(1L + first.Nodes + second.Nodes),
            AddExtents(first.Extent, second.Extent),
            StableHash.Mix(first.Hash, second.Hash)
        )
        {
            MinQubits = first.MinQubits + second.MinQubits,
            MaxQubits = first.MaxQubits + second.MaxQubits,
            HasUnknownReal = first.HasUnknownReal || second.HasUnknownReal,
        };

    /// <summary>
    /// Of a value that holds one of two. A side that cannot occur is <c>default</c>.
    /// </summary>
    public static ValueSummary OfSum(ValueSummary left, ValueSummary right) =>
        OfPair(left, right) with
        {
            MinQubits = MinQubitsOfEither(left, right),
            MaxQubits = Math.Max(left.MaxQubits, right.MaxQubits),
            Extent = Math.Max(left.Extent, right.Extent),
            Hash = StableHash.OfSum(left.Hash, right.Hash),
        };

    public static ValueSummary OfFold(ValueSummary content) => OfFolds(content, count: 1);

    public static ValueSummary OfFolds(ValueSummary content, int count) =>
        content with
        {
            Extent = AddExtents(content.Extent, count),
            Hash = StableHash.OfFold(content.Hash),
        };

    private static int MinQubitsOfEither(ValueSummary left, ValueSummary right)
    {
        if (left.Nodes == 0 || right.Nodes == 0)
            return left.MinQubits + right.MinQubits;
        return Math.Min(left.MinQubits, right.MinQubits);
    }

    private static long AddExtents(long first, long second)
    {
        var sum = Math.Min(first, MaxExtent) + Math.Min(second, MaxExtent);
        return Math.Min(sum, MaxExtent);
    }
}
