using Qplc.Language.Support;

namespace Qplc.Language.Core;

/// <summary>A type of the core. Equality is structural, up to the names of bound variables; <c>data</c> types are nominal.</summary>
internal abstract record QplType
{
    public static readonly QplType Unit = new UnitType();
    public static readonly QplType Qubit = new QubitType();
    public static readonly SumType Bit = new(Unit, Unit);
    public static readonly MuType Nat = new(new SumType(Unit, new BoundType(0)));

    /// <summary>The name that the program wrote for it. It is for messages only, and no part of equality.</summary>
    public TypeAlias? Alias { get; init; }

    /// <summary>The type of a list's items, or null when this is no list.</summary>
    public QplType? ListItem =>
        this
            is MuType
            {
                Body: SumType { Left: UnitType, Right: ProductType { Second: BoundType { Index: 0 } } cell }
            }
        && !cell.First.Mentions(0)
            ? cell.First
            : null;

    /// <summary>Lists of a type that has no free <see cref="BoundType"/>.</summary>
    public static MuType ListOf(QplType item) =>
        new(new SumType(Unit, new ProductType(item, new BoundType(0))));

    /// <summary>Several types as one tuple, nested to the right. None is <c>I</c>.</summary>
    public static QplType Tuple(IEnumerable<QplType> parts) =>
        parts.Any() ? parts.Reverse().Aggregate((rest, part) => new ProductType(part, rest)) : Unit;

    /// <summary>Replaces each type parameter by the argument at its index.</summary>
    public QplType Instantiate(ImmutableArray<QplType> arguments) =>
        arguments.IsEmpty
            ? this
            : Replace((leaf, _) => leaf is ParameterType parameter ? arguments[parameter.Index] : leaf);

    /// <summary>Rebuilds the type with new leaves. The function also gets the number of <c>mu</c>s around the leaf.</summary>
    public QplType Replace(Func<QplType, int, QplType> leaf, int depth = 0)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Replace, leaf, depth);

        var replaced = this switch
        {
            SumType sum => With(sum.Left.Replace(leaf, depth), sum.Right.Replace(leaf, depth)),
            ProductType product => With(
                product.First.Replace(leaf, depth),
                product.Second.Replace(leaf, depth)
            ),
            MuType mu => With(mu.Body.Replace(leaf, depth + 1)),
            DataType data => With(ReplaceEach(data.Arguments, leaf, depth).AsSpan()),
            _ => leaf(this, depth),
        };
        return Alias is null || ReferenceEquals(replaced, this)
            ? replaced
            : replaced with
            {
                Alias = Alias with { Arguments = ReplaceEach(Alias.Arguments, leaf, depth) },
            };
    }

    /// <summary>The same form with other <see cref="Parts"/>. It is this very object when they are its own.</summary>
    public QplType With(params ReadOnlySpan<QplType> parts) =>
        this switch
        {
            SumType sum when Differ(parts, sum.Left, sum.Right) => new SumType(parts[0], parts[1]),
            ProductType product when Differ(parts, product.First, product.Second) => new ProductType(
                parts[0],
                parts[1]
            ),
            MuType mu when Differ(parts, mu.Body) => new MuType(parts[0]),
            DataType data when Differ(parts, data.Arguments.AsSpan()) => new DataType(
                data.Declaration,
                [.. parts]
            ),
            _ => this,
        };

    public ImmutableArray<QplType> Parts() =>
        this switch
        {
            SumType sum => [sum.Left, sum.Right],
            ProductType product => [product.First, product.Second],
            MuType mu => [mu.Body],
            DataType data => data.Arguments,
            _ => [],
        };

    /// <summary>Whether no value of it holds a qubit.</summary>
    public bool IsClassical()
    {
        HashSet<DataType>? entered = null;
        for (Stack<QplType> pending = new([this]); pending.TryPop(out var next); )
        {
            if (next is QubitType or ParameterType { MustBeClassical: false })
                return false;
            foreach (
                var part in next is not DataType data ? next.Parts()
                : (entered ??= []).Add(data) ? [data.Unfold()]
                : []
            )
                pending.Push(part);
        }

        return true;
    }

    public virtual bool Equals(QplType? other) => EqualityContract == other?.EqualityContract;

    public override int GetHashCode() => EqualityContract.GetHashCode();

    private static ImmutableArray<QplType> ReplaceEach(
        ImmutableArray<QplType> types,
        Func<QplType, int, QplType> leaf,
        int depth
    ) => [.. types.Select(type => type.Replace(leaf, depth))];

    private static bool Differ(ReadOnlySpan<QplType> parts, params ReadOnlySpan<QplType> own) =>
        !parts.SequenceEqual<QplType>(own, ReferenceEqualityComparer.Instance);

    private bool Mentions(int index) =>
        this is BoundType bound
            ? bound.Index == index
            : Parts().Any(part => part.Mentions(this is MuType ? index + 1 : index));
}

/// <summary>A use of a <c>type</c> declaration.</summary>
internal sealed record TypeAlias(string Name, ImmutableArray<QplType> Arguments);

internal sealed record UnitType : QplType;

internal sealed record QubitType : QplType;

internal sealed record SumType(QplType Left, QplType Right) : QplType;

internal sealed record ProductType(QplType First, QplType Second) : QplType;

/// <summary>The variable of an enclosing <c>mu</c>, as a de Bruijn index: 0 is the nearest.</summary>
internal sealed record BoundType(int Index) : QplType;

/// <summary>A type parameter of the enclosing procedure or <c>data</c> declaration.</summary>
internal sealed record ParameterType(int Index, string Name, bool MustBeClassical) : QplType;

/// <summary>A type whose values are made by <c>fold</c> and taken apart by <c>unfold</c>.</summary>
internal abstract record InductiveType : QplType
{
    /// <summary>The type of what <c>unfold</c> gives.</summary>
    public abstract QplType Unfold();
}

internal sealed record MuType(QplType Body) : InductiveType
{
    public override QplType Unfold() =>
        Body.Replace((leaf, depth) => leaf is BoundType bound && bound.Index == depth ? this : leaf);
}

/// <summary>
/// A <c>data</c> type. It unfolds to the sum of its constructors, nested to the right, each the tuple of its fields.
/// One that is not recursive is folded too, as a <c>mu</c> that never uses its variable.
/// </summary>
internal sealed record DataType(DataDeclaration Declaration, ImmutableArray<QplType> Arguments)
    : InductiveType
{
    public override QplType Unfold() =>
        Declaration
            .Constructors.Select(constructor => Tuple(constructor.Fields))
            .Reverse()
            .Aggregate((rest, alternative) => new SumType(alternative, rest))
            .Instantiate(Arguments);

    public bool Equals(DataType? other) =>
        Declaration == other?.Declaration && Arguments.SequenceEqual(other.Arguments);

    public override int GetHashCode() => Arguments.Aggregate(Declaration.GetHashCode(), HashCode.Combine);
}

internal sealed class DataDeclaration(string name)
{
    public string Name { get; } = name;

    /// <summary>Set once, after the declaration exists, because fields may mention it.</summary>
    public ImmutableArray<DataConstructor> Constructors { get; set; } = [];
}

internal sealed record DataConstructor(string Name, ImmutableArray<QplType> Fields);
