using System.Numerics;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Indexing into the bits of a number, which has a single cell.
internal sealed partial class RoutineLowerer
{
    private BitSelection SelectBits(QasmType number, Phrase selector)
    {
        if (!number.HasBits || number.IsArray || number.Kind == TypeKind.Bool)
            throw QasmErrors.Unreadable(selector.Span, $"a value of type {number} cannot be indexed");
        var positions = Positions(selector, number.Width);
        return new(positions, IsSlice(selector) ? new(TypeKind.Bit, positions.Length) : QasmType.Bit);
    }

    private Expression ReadBits(Expression number, Phrase selector) =>
        SelectBits(number.Type, selector).From(number);

    private void AssignBits(Place number, Phrase selector, AssignStatement assignment)
    {
        var (type, selection) = (number.Type, SelectBits(number.Type, selector));
        Expression result = new Load(type, number.Cells);
        var bits = Temporary(NewValue(selection.From(result), assignment), assignment.Span);
        foreach (var (position, cell) in selection.Positions.Zip(bits.Cells))
        {
            var cleared = Folding.Combine(type, result, position, (all, at) =>
                new(all.Whole & ~(BigInteger.One << (int)at.Whole))
            );
            var placed = Folding.Combine(type, new Load(QasmType.Bit, [cell]), position, (bit, at) =>
                new(bit.Whole << (int)at.Whole)
            );
            result = Folding.Combine(type, cleared, placed, (a, b) =>
                new(Conversions.Wrap(a.Whole | b.Whole, type))
            );
        }

        Emit(new Assign(assignment.Span, number.Cells, result));
    }

    /// <summary>Some positions among a number's bits, with the type that they form.</summary>
    private sealed record BitSelection(Expression[] Positions, QasmType Type)
    {
        public Expression From(Expression number) =>
            Positions
                .Select(
                    (position, i) =>
                        Folding.Combine(Type, number, position, (all, at) =>
                            new(((all.Whole >> (int)at.Whole) & 1) << i)
                        )
                )
                .Aggregate((low, high) => Folding.Combine(Type, low, high, (a, b) => new(a.Whole | b.Whole)));
    }
}
