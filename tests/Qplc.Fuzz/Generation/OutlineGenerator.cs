using CsCheck;

namespace Qplc.Fuzz.Generation;

/// <summary>Draws random outlines. Its weights decide how common each kind of statement is.</summary>
internal static class OutlineGenerator
{
    private static readonly (int Weight, StatementKind Kind)[] SimpleKinds =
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

    private static readonly (int Weight, StatementKind Kind)[] CompoundKinds =
    [
        (5, StatementKind.If),
        (7, StatementKind.Match),
        (9, StatementKind.While),
        (3, StatementKind.Repeat),
        (2, StatementKind.Call),
        (5, StatementKind.Traverse),
        (5, StatementKind.Recurse),
        (3, StatementKind.Build),
    ];

    /// <summary>Statements whose blocks nest at most this deep.</summary>
    public static Gen<Outline> OfDepth(int depth)
    {
        var simple = Gen.Select(Gen.Frequency(SimpleKinds), Gen.UInt.Uniform, Simple);
        if (depth == 0)
            return simple;

        var inner = Gen.Frequency((3, simple), (2, OfDepth(depth - 1)));
        var first = inner.Array[1, 3];
        var second = inner.Array[0, 2];
        var compound = Gen.Select(Gen.Frequency(CompoundKinds), Gen.UInt.Uniform, first, second, Compound);
        return Gen.Frequency((2, simple), (3, compound));
    }

    private static Outline Simple(StatementKind kind, uint seed) => new(kind, seed, [], []);

    private static Outline Compound(StatementKind kind, uint seed, Outline[] first, Outline[] second) =>
        new(kind, seed, [.. first], [.. second]);
}
