using Qplc.Compiler.Heap.Emission.Code;
using Qplc.Compiler.Heap.Terms;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Emission.Storage;

/// <summary>
/// Where a value is at run time. Building pairs and sums, and taking them apart, only rearranges
/// these expressions, and emits nothing.
/// </summary>
/// <param name="Slots">
/// An expression for each slot of the shape. It is null in a side of a sum that no run is on. A
/// number is a constant or a register with no offset, so it can be read even where it means nothing.
/// </param>
internal sealed record Value(Shape Shape, ImmutableArray<Expression?> Slots)
{
    public static readonly Value Unit = new(Shape.Unit, []);

    /// <summary>The one slot of a number, a qubit or a pointer.</summary>
    public Number Number => (Number)Slots[0]!;

    /// <summary>The outcome of a <see cref="Test"/>.</summary>
    public Condition IsSet => Slots[0] as Condition ?? Assembler.IsAtLeast(Number, 1);

    public IEnumerable<Register> Registers => Slots.OfType<Expression>().SelectMany(RegisterUse.Reads);

    public static Value Of(Shape shape, Expression only) => new(shape, [only]);

    public static Value In(Shape shape, IEnumerable<Register> registers) =>
        new(shape, [.. registers.Select(register => register.Value)]);

    public static Value Pair(Value first, Value second) =>
        new(new PairShape(first.Shape, second.Shape), [.. first.Slots, .. second.Slots]);

    public Value Wrap(Side side, SumShape sum)
    {
        var vacant = new Expression?[sum.Slots.Length - 1 - Slots.Length];
        if (side == Side.Left)
            return new(sum, [Condition.False, .. Slots, .. vacant]);
        return new(sum, [Condition.True, .. vacant, .. Slots]);
    }

    public Value Unwrap(Side side)
    {
        var sum = (SumShape)Shape;
        return new(sum.On(side), Slots[sum.SlotsOf(side)]);
    }

    public (Value First, Value Second) Split()
    {
        var pair = (PairShape)Shape;
        var middle = pair.First.Slots.Length;
        Value first = new(pair.First, Slots[..middle]);
        Value second = new(pair.Second, Slots[middle..]);
        return (first, second);
    }
}
