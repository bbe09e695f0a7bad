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
        (12, StatementKind.Shuffle),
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

    private static readonly (int Weight, StatementKind Kind)[] SimpleSugar =
    [
        (22, StatementKind.Calculate),
        (10, StatementKind.Decide),
        (14, StatementKind.RealAngle),
        (8, StatementKind.Register),
        (22, StatementKind.Index),
        (7, StatementKind.Comprehension),
        (8, StatementKind.Timing),
        (12, StatementKind.UnitaryCall),
    ];

    private static readonly (int Weight, StatementKind Kind)[] CompoundSugar =
    [
        (12, StatementKind.CountedLoop),
        (8, StatementKind.ForEach),
        (10, StatementKind.ConditionalLoop),
        (4, StatementKind.Within),
    ];

    /// <summary>Statements whose blocks nest at most this deep.</summary>
    public static Gen<Outline> OfDepth(int depth, Dialect dialect)
    {
        var simpleKinds = Gen.Frequency(SimpleKinds);
        var compoundKinds = Gen.Frequency(CompoundKinds);
        if (dialect == Dialect.Sugared)
        {
            simpleKinds = Gen.Frequency([.. SimpleKinds, .. SimpleSugar]);
            compoundKinds = Gen.Frequency([.. CompoundKinds, .. CompoundSugar]);
        }

        var simple = Gen.Select(simpleKinds, Gen.UInt.Uniform, Simple);
        if (depth == 0)
            return simple;

        var inner = Gen.Frequency((3, simple), (2, OfDepth(depth - 1, dialect)));
        var first = inner.Array[1, 3];
        var second = inner.Array[0, 2];
        var compound = Gen.Select(compoundKinds, Gen.UInt.Uniform, first, second, Compound);
        return Gen.Frequency((2, simple), (3, compound));
    }

    private static Outline Simple(StatementKind kind, uint seed) => new(kind, seed, [], []);

    private static Outline Compound(StatementKind kind, uint seed, Outline[] first, Outline[] second) =>
        new(kind, seed, [.. first], [.. second]);
}
