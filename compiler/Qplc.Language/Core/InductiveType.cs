namespace Qplc.Language.Core;

/// <summary>A type whose values are made by <c>fold</c> and taken apart by <c>unfold</c>.</summary>
internal abstract record InductiveType : QplType
{
    /// <summary>The type of what <c>unfold</c> gives.</summary>
    public abstract QplType Unfold();
}

/// <summary><c>mu X. Body</c>, where <c>X</c> is a <see cref="BoundType"/>.</summary>
internal sealed record MuType(QplType Body) : InductiveType
{
    public override QplType Unfold() => Body.ReplaceLeaves(SubstituteSelf);

    private QplType SubstituteSelf(QplType leaf, int depth)
    {
        if (leaf is BoundType bound && bound.Index == depth)
            return this;
        return leaf;
    }
}

/// <summary>
/// A <c>data</c> type. It unfolds to the sum of its constructors, nested to the right, where each
/// constructor is the tuple of its fields. Even one that is not recursive is folded, like a
/// <c>mu</c> that never uses its variable.
/// </summary>
internal sealed record DataType(DataDeclaration Declaration, ImmutableArray<QplType> Arguments)
    : InductiveType
{
    public override QplType Unfold()
    {
        var alternatives = Declaration.Constructors.Select(constructor => Tuple(constructor.Fields));
        var sum = alternatives.Reverse().Aggregate((rest, first) => new SumType(first, rest));
        return sum.Instantiate(Arguments);
    }

    public bool Equals(DataType? other) =>
        Declaration == other?.Declaration && Arguments.SequenceEqual(other.Arguments);

    public override int GetHashCode() => Arguments.Aggregate(Declaration.GetHashCode(), HashCode.Combine);
}

/// <summary>The identity of a <c>data</c> type, which all its instances share.</summary>
internal sealed class DataDeclaration(string name)
{
    public string Name { get; } = name;

    /// <summary>Set once, after the declaration exists, because fields may refer to it.</summary>
    public ImmutableArray<DataConstructor> Constructors { get; set; } = [];
}

internal sealed record DataConstructor(string Name, ImmutableArray<QplType> Fields);
