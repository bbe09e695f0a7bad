namespace Qplc.Fuzz.Generation;

/// <summary>
/// A statement with its details left open. Writing it settles them from the seed, to suit the
/// variables that are live there. So every list of outlines gives a well-typed program, and any
/// part can be taken out to shrink one.
/// </summary>
/// <param name="First">The first block of a compound statement, such as the then arm of an <c>if</c>.</param>
/// <param name="Second">Its second block, which may be empty.</param>
internal sealed record Outline(
    StatementKind Kind,
    uint Seed,
    ImmutableArray<Outline> First,
    ImmutableArray<Outline> Second
)
{
    /// <summary>The blocks that are one step simpler than this one, the biggest steps first.</summary>
    public static IEnumerable<ImmutableArray<Outline>> Simplify(ImmutableArray<Outline> block)
    {
        var positions = Enumerable.Range(0, block.Length).Reverse().ToList();
        foreach (var position in positions)
            yield return block.RemoveAt(position);

        foreach (var position in positions)
        {
            var contents = block[position].First.AddRange(block[position].Second);
            if (!contents.IsEmpty)
                yield return block.RemoveAt(position).InsertRange(position, contents);
        }

        foreach (var position in positions)
        {
            foreach (var simpler in block[position].Simplify())
                yield return block.SetItem(position, simpler);
        }
    }

    public bool Contains(StatementKind kind) =>
        Kind == kind || First.Concat(Second).Any(inner => inner.Contains(kind));

    private IEnumerable<Outline> Simplify()
    {
        foreach (var simpler in Simplify(First))
            yield return this with
            {
                First = simpler,
            };
        foreach (var simpler in Simplify(Second))
            yield return this with
            {
                Second = simpler,
            };
        if (Seed != Choices.SimplestSeed)
            yield return this with
            {
                Seed = Choices.SimplestSeed,
            };
    }
}
