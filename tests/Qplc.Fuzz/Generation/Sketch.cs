using CsCheck;

namespace Qplc.Fuzz.Generation;

internal enum StatementKind
{
    Declare,
    Gate,
    Measure,
    Discard,
    EntangledDiscard,
    Copy,
    Permute,
    Pack,
    Grow,
    Pop,
    Library,
    Stop,
    If,
    Match,
    While,
    Repeat,
    Call,
    Walk,
    Recurse,
    Build,
}

/// <summary>
/// The outline of one statement. <paramref name="Seed"/> settles its details, given the variables that are live there.
/// Every list of sketches is a well-typed program, so any part can be taken out to shrink one.
/// </summary>
internal sealed record Sketch(
    StatementKind Kind,
    uint Seed,
    ImmutableArray<Sketch> First,
    ImmutableArray<Sketch> Second
)
{
    private static readonly (int Weight, StatementKind Kind)[] Simple =
    [
        (5, StatementKind.Declare),
        (24, StatementKind.Gate),
        (8, StatementKind.Measure),
        (2, StatementKind.Discard),
        (3, StatementKind.EntangledDiscard),
        (4, StatementKind.Copy),
        (6, StatementKind.Permute),
        (4, StatementKind.Pack),
        (16, StatementKind.Grow),
        (7, StatementKind.Pop),
        (4, StatementKind.Library),
        (3, StatementKind.Stop),
    ];

    private static readonly (int Weight, StatementKind Kind)[] Compound =
    [
        (5, StatementKind.If),
        (7, StatementKind.Match),
        (9, StatementKind.While),
        (3, StatementKind.Repeat),
        (2, StatementKind.Call),
        (5, StatementKind.Walk),
        (5, StatementKind.Recurse),
        (3, StatementKind.Build),
    ];

    /// <summary>Statements whose blocks nest at most <paramref name="depth"/> deep.</summary>
    public static Gen<Sketch> Of(int depth)
    {
        var simple = Gen.Select(Kinds(Simple), Gen.UInt.Uniform, (kind, seed) =>
            new Sketch(kind, seed, [], [])
        );
        if (depth == 0)
            return simple;
        var inner = Gen.Frequency((3, simple), (2, Of(depth - 1)));
        var compound = Gen.Select(
            Kinds(Compound),
            Gen.UInt.Uniform,
            inner.Array[1, 3],
            inner.Array[0, 2],
            (kind, seed, first, second) => new Sketch(kind, seed, [.. first], [.. second])
        );
        return Gen.Frequency((2, simple), (3, compound));
    }

    /// <summary>The blocks that are one step simpler than this one, the boldest steps first.</summary>
    public static IEnumerable<ImmutableArray<Sketch>> Simpler(ImmutableArray<Sketch> block)
    {
        var places = Enumerable.Range(0, block.Length).Reverse().ToList();
        var removed = places.Select(block.RemoveAt);
        var unwrapped = places
            .Where(place => !block[place].First.IsEmpty || !block[place].Second.IsEmpty)
            .Select(place =>
                block.RemoveAt(place).InsertRange(place, block[place].First.AddRange(block[place].Second))
            );
        var changed = places.SelectMany(place =>
            block[place].Simpler().Select(simpler => block.SetItem(place, simpler))
        );
        return removed.Concat(unwrapped).Concat(changed);
    }

    private static Gen<StatementKind> Kinds((int Weight, StatementKind Kind)[] table) => Gen.Frequency(table);

    private IEnumerable<Sketch> Simpler() =>
        Simpler(First)
            .Select(block => this with { First = block })
            .Concat(Simpler(Second).Select(block => this with { Second = block }))
            .Concat(Seed == Choices.Plainest ? [] : [this with { Seed = Choices.Plainest }]);
}
