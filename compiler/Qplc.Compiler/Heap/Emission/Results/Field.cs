using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.PartialValues;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Emission.Results;

/// <summary>How a value is written in a run of bits of <c>result</c>.</summary>
internal abstract record Field(long Width)
{
    /// <summary>How many bits a number in a range takes: none if there is no choice.</summary>
    public static int WidthOf(Interval range) => range.IsSingleton ? 0 : Register.WidthOf(range.Max);
}

internal sealed record UnitField() : Field(0);

internal sealed record NumberField(Interval Range) : Field(WidthOf(Range));

internal sealed record RealField(double Value) : Field(0);

/// <summary>The index of a qubit in the pool.</summary>
internal sealed record QubitField(NumberField Index) : Field(Index.Width);

/// <summary>The outcome of measuring a qubit.</summary>
internal sealed record OutcomeField() : Field(1);

internal sealed record PairField(Field First, Field Second) : Field(First.Width + Second.Width);

/// <summary>A tag, and then either side in the same bits.</summary>
internal sealed record ChoiceField(Field Left, Field Right)
    : Field(TagWidth + Math.Max(Left.Width, Right.Width))
{
    public const int TagWidth = 1;
}

/// <summary>A sum that is on the same side in every run.</summary>
internal sealed record SideField(Side Side, Field Content) : Field(Content.Width);

/// <summary>The length of a list, and then a slot for each item that it may have.</summary>
internal sealed record ListField(NumberField Length, Field Item)
    : Field(Length.Width + Length.Range.Max * Item.Width);

/// <summary>A pointer itself. Every cell of its type is written too, in a <see cref="CellTable"/>.</summary>
internal sealed record LinkField(HeapType Type, NumberField Index) : Field(Index.Width);

/// <summary>The cells of one type, in the order of their indices from 1.</summary>
/// <param name="Start">The position in <c>result</c> of the first.</param>
internal sealed record CellTable(HeapType Type, Field Content, long Count, long Start);
