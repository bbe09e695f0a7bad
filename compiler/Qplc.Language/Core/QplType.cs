using System.Diagnostics;
using Qplc.Language.Support;

namespace Qplc.Language.Core;

/// <summary>
/// A type of the core. Equality is structural and ignores the names of <c>mu</c> variables, except
/// that two <c>data</c> types are equal only if they come from the same declaration.
/// </summary>
internal abstract record QplType
{
    public static readonly QplType Unit = new UnitType();
    public static readonly QplType Qubit = new QubitType();
    public static readonly QplType Real = new RealType();

    /// <summary><c>I + I</c>.</summary>
    public static readonly SumType Bit = new(Unit, Unit);

    /// <summary><c>mu X. I + X</c>.</summary>
    public static readonly MuType Nat = new(new SumType(Unit, new BoundType(0)));

    /// <summary>The name that the program used for it. Only messages read it; equality does not.</summary>
    public TypeAlias? Alias { get; init; }

    /// <summary>The <c>A</c> of a list type <c>mu X. I + A * X</c>, or null for any other type.</summary>
    public QplType? ListItem
    {
        get
        {
            if (this is not MuType { Body: SumType { Left: UnitType, Right: ProductType cell } })
                return null;
            if (cell.Second is not BoundType { Index: 0 } || cell.First.MentionsBound(0))
                return null;
            return cell.First;
        }
    }

    /// <summary>The item type must have no free <see cref="BoundType"/>.</summary>
    public static MuType ListOf(QplType item)
    {
        ProductType cell = new(item, new BoundType(0));
        return new(new SumType(Unit, cell));
    }

    /// <summary>Several types as one product, nested to the right. No types give <c>I</c>.</summary>
    public static QplType Tuple(IEnumerable<QplType> parts)
    {
        if (!parts.Any())
            return Unit;
        return parts.Reverse().Aggregate((rest, part) => new ProductType(part, rest));
    }

    /// <summary>Replaces each type parameter by the argument at its index.</summary>
    public QplType Instantiate(ImmutableArray<QplType> arguments)
    {
        if (arguments.IsEmpty)
            return this;
        return ReplaceLeaves(ArgumentFor);

        QplType ArgumentFor(QplType leaf, int depth)
        {
            if (leaf is ParameterType parameter)
                return arguments[parameter.Index];
            return leaf;
        }
    }

    /// <summary>Rebuilds the type with other leaves, sharing every part that does not change.</summary>
    /// <param name="replace">Takes a leaf, and the number of <c>mu</c> binders around it.</param>
    public QplType ReplaceLeaves(Func<QplType, int, QplType> replace, int depth = 0)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(ReplaceLeaves, replace, depth);

        var replaced = this switch
        {
            LeafType => replace(this, depth),
            SumType sum => WithParts(Visit(sum.Left), Visit(sum.Right)),
            ProductType product => WithParts(Visit(product.First), Visit(product.Second)),
            MuType mu => WithParts(mu.Body.ReplaceLeaves(replace, depth + 1)),
            DataType data => WithParts(ReplaceInEach(data.Arguments, replace, depth).AsSpan()),
            _ => throw new UnreachableException(),
        };
        if (Alias is null || ReferenceEquals(replaced, this))
            return replaced;

        var aliasArguments = ReplaceInEach(Alias.Arguments, replace, depth);
        return replaced with { Alias = new(Alias.Name, aliasArguments) };

        QplType Visit(QplType part) => part.ReplaceLeaves(replace, depth);
    }

    /// <summary>The types directly inside this one. A <c>data</c> type's are its arguments.</summary>
    public ImmutableArray<QplType> Parts() =>
        this switch
        {
            LeafType => [],
            SumType sum => [sum.Left, sum.Right],
            ProductType product => [product.First, product.Second],
            MuType mu => [mu.Body],
            DataType data => data.Arguments,
            _ => throw new UnreachableException(),
        };

    /// <summary>The same kind of type with other <see cref="Parts"/>, or itself if none differs.</summary>
    public QplType WithParts(params ReadOnlySpan<QplType> parts) =>
        this switch
        {
            LeafType => this,
            SumType sum when AreSame(parts, sum.Left, sum.Right) => this,
            SumType => new SumType(parts[0], parts[1]),
            ProductType product when AreSame(parts, product.First, product.Second) => this,
            ProductType => new ProductType(parts[0], parts[1]),
            MuType mu when AreSame(parts, mu.Body) => this,
            MuType => new MuType(parts[0]),
            DataType data when AreSame(parts, data.Arguments.AsSpan()) => this,
            DataType data => new DataType(data.Declaration, [.. parts]),
            _ => throw new UnreachableException(),
        };

    /// <summary>Whether no value of this type can hold a qubit.</summary>
    public bool IsClassical()
    {
        // A data type may be recursive, so each is unfolded only once.
        HashSet<DataType>? unfolded = null;
        Stack<QplType> pending = new([this]);
        while (pending.TryPop(out var type))
        {
            if (type is QubitType or ParameterType { MustBeClassical: false })
                return false;

            if (type is DataType data)
            {
                unfolded ??= [];
                if (unfolded.Add(data))
                    pending.Push(data.Unfold());
                continue;
            }

            foreach (var part in type.Parts())
                pending.Push(part);
        }

        return true;
    }

    // These two leave out Alias, which the generated ones would compare.
    public virtual bool Equals(QplType? other) => EqualityContract == other?.EqualityContract;

    public override int GetHashCode() => EqualityContract.GetHashCode();

    private static ImmutableArray<QplType> ReplaceInEach(
        ImmutableArray<QplType> types,
        Func<QplType, int, QplType> replace,
        int depth
    ) => [.. types.Select(type => type.ReplaceLeaves(replace, depth))];

    private static bool AreSame(ReadOnlySpan<QplType> parts, params ReadOnlySpan<QplType> own) =>
        parts.SequenceEqual<QplType>(own, ReferenceEqualityComparer.Instance);

    private bool MentionsBound(int index)
    {
        if (this is BoundType bound)
            return bound.Index == index;
        if (this is MuType mu)
            return mu.Body.MentionsBound(index + 1);
        return Parts().Any(part => part.MentionsBound(index));
    }
}

/// <summary>A use of a <c>type</c> declaration, such as <c>Two(Nat)</c>.</summary>
internal sealed record TypeAlias(string Name, ImmutableArray<QplType> Arguments);

/// <summary>A type with no other types inside it.</summary>
internal abstract record LeafType : QplType;

internal sealed record UnitType : LeafType;

internal sealed record QubitType : LeafType;

/// <summary>A finite real number, in double precision. It is classical.</summary>
internal sealed record RealType : LeafType;

/// <summary>The variable of an enclosing <c>mu</c>, as a de Bruijn index: 0 is the nearest.</summary>
internal sealed record BoundType(int Index) : LeafType;

/// <summary>A type parameter of the enclosing procedure or type declaration.</summary>
internal sealed record ParameterType(int Index, string Name, bool MustBeClassical) : LeafType;

/// <summary>One of the two alternatives of a sum.</summary>
internal enum Side
{
    Left,
    Right,
}

internal sealed record SumType(QplType Left, QplType Right) : QplType
{
    public QplType Summand(Side side) => side == Side.Left ? Left : Right;
}

internal sealed record ProductType(QplType First, QplType Second) : QplType
{
    /// <summary>The parts of the tuple that this is, since tuples nest to the right.</summary>
    public List<QplType> Components()
    {
        List<QplType> components = [];
        QplType rest = this;
        while (rest is ProductType pair)
        {
            components.Add(pair.First);
            rest = pair.Second;
        }

        components.Add(rest);
        return components;
    }
}
