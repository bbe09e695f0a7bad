using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;
using Ranges = System.Collections.Immutable.ImmutableDictionary<int, Qplc.Compiler.PartialValues.Interval>;

namespace Qplc.Compiler.Heap.Sizing.Estimates;

/// <summary>An abstract value: what holds of a variable in every run that gets to one point.</summary>
internal abstract record Estimate
{
    public static readonly Estimate Unit = new UnitEstimate();
    public static readonly Estimate Qubit = new QubitEstimate();
    public static readonly SumEstimate AnyBit = new(Unit, Unit);

    /// <summary>No less than any number in the value.</summary>
    public long MaxNumber =>
        this switch
        {
            UnitEstimate or QubitEstimate or RealEstimate => 0,
            NumberEstimate number => number.Range.Max,
            PairEstimate pair => Math.Max(pair.First.MaxNumber, pair.Second.MaxNumber),
            SumEstimate sum => sum.Sides.Max(side => side.MaxNumber),
            PointerEstimate pointer => pointer.MaxField,
            _ => throw new UnreachableException($"Unknown estimate {GetType().Name}."),
        };

    /// <summary>A bit that may be clear, set, or either. Null if it can be neither.</summary>
    public static SumEstimate? Bit(bool mayBeClear, bool mayBeSet)
    {
        if (!mayBeClear && !mayBeSet)
            return null;
        return new(mayBeClear ? Unit : null, mayBeSet ? Unit : null);
    }

    /// <summary>The least estimate that covers both. Null stands for no value at all.</summary>
    public static Estimate? Join(Estimate? a, Estimate? b)
    {
        if (a is null || b is null || ReferenceEquals(a, b))
            return a ?? b;

        return (a, b) switch
        {
            (UnitEstimate or QubitEstimate, _) => a,
            (NumberEstimate x, NumberEstimate y) => x.Join(y),
            (RealEstimate, _) when a == b => a,
            (RealEstimate, _) => new RealEstimate(Value: null),
            (PairEstimate x, PairEstimate y) => x.Join(y),
            (SumEstimate x, SumEstimate y) => x.Join(y),
            (PointerEstimate x, PointerEstimate y) => x.Join(y),
            _ => throw new UnreachableException("Two estimates of one variable differ in shape."),
        };
    }

    /// <summary>The pointers in it, from left to right, without those inside cells.</summary>
    public IEnumerable<PointerEstimate> Pointers() =>
        this switch
        {
            PointerEstimate pointer => [pointer],
            PairEstimate pair => pair.First.Pointers().Concat(pair.Second.Pointers()),
            SumEstimate sum => sum.Sides.SelectMany(side => side.Pointers()),
            _ => [],
        };

    /// <summary>The same, without what it says about other variables.</summary>
    public Estimate Alone() =>
        this switch
        {
            NumberEstimate { Identity: not 0 } number => new NumberEstimate(number.Range),
            PairEstimate pair => new PairEstimate(pair.First.Alone(), pair.Second.Alone()),
            SumEstimate sum => new SumEstimate(sum.Left?.Alone(), sum.Right?.Alone()),
            _ => this,
        };
}

internal sealed record UnitEstimate : Estimate;

internal sealed record QubitEstimate : Estimate;

/// <param name="Value">Null if it differs from run to run.</param>
internal sealed record RealEstimate(double? Value) : Estimate;

internal sealed record NumberEstimate(Interval Range) : Estimate
{
    /// <summary>
    /// Is shared by a number and its copies, so that a comparison of one narrows them all. It is 0
    /// for a number that has not been copied.
    /// </summary>
    public int Identity { get; init; }

    public NumberEstimate Join(NumberEstimate other) =>
        new(Range.Hull(other.Range)) { Identity = Identity == other.Identity ? Identity : 0 };
}

internal sealed record PairEstimate(Estimate First, Estimate Second) : Estimate
{
    public PairEstimate Join(PairEstimate other) =>
        new(Join(First, other.First)!, Join(Second, other.Second)!);
}

/// <summary>A side that no run is on is null.</summary>
internal sealed record SumEstimate(Estimate? Left, Estimate? Right) : Estimate
{
    /// <summary>The ranges of numbers, by their identities, in the runs that are on the left side.</summary>
    public Ranges IfLeft { get; init; } = Ranges.Empty;

    public Ranges IfRight { get; init; } = Ranges.Empty;

    /// <summary>The contents of the sides that some run is on.</summary>
    public IEnumerable<Estimate> Sides => new[] { Left, Right }.OfType<Estimate>();

    public Estimate? On(Side side) => side == Side.Left ? Left : Right;

    public SumEstimate Join(SumEstimate other) =>
        new(Join(Left, other.Left), Join(Right, other.Right))
        {
            IfLeft = KeptBySide(Left, IfLeft, other.Left, other.IfLeft),
            IfRight = KeptBySide(Right, IfRight, other.Right, other.IfRight),
        };

    /// <summary>What a side implies is kept only if just one of the two can be on that side.</summary>
    private static Ranges KeptBySide(Estimate? a, Ranges ifA, Estimate? b, Ranges ifB) =>
        (a, b) switch
        {
            (not null, null) => ifA,
            (null, not null) => ifB,
            _ => Ranges.Empty,
        };
}

/// <summary>A value of a recursive type. Only its size is known, and not its form.</summary>
/// <param name="Owned">All that is in its cells, at any depth, and the cells themselves.</param>
/// <param name="MaxField">No less than any number in its cells.</param>
internal sealed record PointerEstimate(HeapType Type, Amounts Owned, long MaxField) : Estimate
{
    /// <summary>Whether some items have been taken out of its cells, and are yet to be put back.</summary>
    public bool HasHoles { get; init; }

    /// <summary>The number of cells of its own type. For a list, that is at least its length.</summary>
    public Interval Cells => Owned[Resources.Of(Type)];

    public PointerEstimate Join(PointerEstimate other) =>
        this with
        {
            Owned = Owned.Hull(other.Owned),
            MaxField = Math.Max(MaxField, other.MaxField),
        };
}
