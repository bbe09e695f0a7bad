using System.Numerics;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Names, indices, slices and concatenation.
internal sealed partial class RoutineLowerer
{
    /// <summary>The cells that a phrase names, or null, with no code made, if it is only a value.</summary>
    /// <param name="phrase">The phrase.</param>
    /// <param name="holdsIndices">Whether the place must stay the same when the variables in its indices change.</param>
    private Place? PlaceOf(Phrase phrase, bool holdsIndices = false)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(PlaceOf, phrase, holdsIndices);
        switch (phrase)
        {
            case NamePhrase { Name: var name }:
                return Find(name).Place;
            case BinaryPhrase { Operator.Text: "++" }:
                return Concatenate(phrase, holdsIndices);
            case IndexPhrase index when PlaceOf(index.Whole, holdsIndices) is { } place && index.Selectors.Length <= Rank(place.Type):
                var axis = 0;
                foreach (var selector in index.Selectors)
                {
                    var positions = Positions(selector, Shape(place.Type)[axis]);
                    if (holdsIndices)
                        positions = Array.ConvertAll(positions, position => Hold(position, selector.Span));
                    var isSlice = selector is RangePhrase or SetPhrase;
                    place = isSlice ? Slice(place, axis++, positions) : Item(place, axis, positions[0]);
                    file.Spend(place.Cells.Length - 1, selector.Span);
                }

                return place;
            default:
                return null;
        }
    }

    private Binding Find(Lexeme name) =>
        scope.Find(name) ?? new(name, null, Literals.Named(name.Text) ?? throw QasmErrors.Unreadable(name.Span, $"'{name.Text}' is not declared"));

    private static bool IsRegister(QasmType type) => type is { Kind: TypeKind.Bit or TypeKind.Qubit, Size: not null };

    private static int Rank(QasmType type) => type.Dimensions.Length + (IsRegister(type) ? 1 : 0);

    /// <summary>The lengths that can be indexed: an array's, and then a register's.</summary>
    private static ImmutableArray<int> Shape(QasmType type) => IsRegister(type) ? type.Dimensions.Add(type.Width) : type.Dimensions;

    private static QasmType Resized(QasmType type, int axis, int? length) =>
        axis == type.Dimensions.Length ? type with { Size = length }
        : length is { } kept ? type with { Dimensions = type.Dimensions.SetItem(axis, kept) }
        : type with { Dimensions = type.Dimensions.RemoveAt(axis) };

    private static Place Item(Place whole, int axis, Expression position) =>
        whole with { Type = Resized(whole.Type, axis, null), Cells = Select(whole, axis, [position]) };

    private static Place Slice(Place whole, int axis, Expression[] positions) =>
        whole with { Type = Resized(whole.Type, axis, positions.Length), Cells = Select(whole, axis, positions) };

    private static Address[] Select(Place whole, int axis, Expression[] positions)
    {
        var (cells, shape) = (whole.Cells, Shape(whole.Type));
        if (cells.Length == 0)
            return [];
        var (blocks, length) = (axis == 0 ? 1 : shape.Take(axis).Aggregate((a, b) => a * b), shape[axis]);
        var stride = cells.Length / blocks / length;
        Address[] Options(int first) => cells.Length == length ? cells : [.. Enumerable.Range(0, length).Select(i => cells[first + i * stride])];

        var selected = new Address[blocks * positions.Length * stride];
        for (var i = 0; i < selected.Length; i++)
        {
            var (first, position) = (i / stride / positions.Length * length * stride + i % stride, positions[i / stride % positions.Length]);
            selected[i] = position is Constant known ? cells[first + (int)known.Value.Whole * stride] : new IndexedAddress(Options(first), position);
        }

        return selected;
    }

    /// <summary>The positions that a selector picks, each checked to lie from 0 to below the length.</summary>
    private Expression[] Positions(Phrase selector, int length)
    {
        if (selector is not RangePhrase range)
            return selector is SetPhrase { Items: [_, ..] items } ? [.. items.Select(item => Position(item, length))] : [Position(selector, length)];

        BigInteger Bound(Expression bound, Phrase phrase) => Folding.Demand(bound, phrase.Span).Value.Whole;
        int End(Phrase? end, int missing) => end is null ? missing : (int)Bound(Position(end, length), end);
        var step = range.Step is null ? 1 : Bound(Integer(range.Step), range.Step);
        var (start, stop) = (End(range.Start, step > 0 ? 0 : length - 1), End(range.Stop, step > 0 ? length - 1 : 0));
        var count = length == 0 ? 0 : (int)RangeLength(start, step, stop, range.Span);
        return count > 0
            ? [.. Enumerable.Range(0, count).Select(i => Folding.Integer((long)(start + i * step)))]
            : throw QasmErrors.Unreadable(range.Span, "this slice is empty");
    }

    private static BigInteger RangeLength(BigInteger start, BigInteger step, BigInteger stop, SourceSpan span) =>
        step.IsZero ? throw QasmErrors.Fault(span, "the step of a range cannot be 0")
        : (stop - start).Sign == -step.Sign ? 0
        : (stop - start) / step + 1;

    private Expression Position(Phrase phrase, int length)
    {
        var (index, least, span) = (Integer(phrase), file.Options.IsStrict ? 0 : -length, phrase.Span);
        if (index is Constant { Value.Whole: var known } && known.Sign >= 0 && known < length)
            return index;
        var position = Folding.Map(QasmType.Int, index, value =>
            value.Whole >= least && value.Whole < length
                ? new((value.Whole + length) % length)
                : throw QasmErrors.Fault(span, $"the index {value.Whole} is out of range for a length of {length}")
        );

        // A round of an unrolled loop may hold an index that no run reaches.
        return index is Constant && unrolledRounds == 1 ? Folding.Demand(position, span) : position;
    }

    private Place Concatenate(Phrase phrase, bool holdsIndices)
    {
        Stack<Phrase> parts = [];
        for (; phrase is BinaryPhrase { Operator.Text: "++" } join; phrase = join.Left)
            parts.Push(join.Right);
        parts.Push(phrase);

        List<Place> places = [];
        foreach (var part in parts)
        {
            if (PlaceOf(part, holdsIndices) is not { Type: { IsArray: true } or { Kind: TypeKind.Bit or TypeKind.Qubit } } place
                || (places is [var first, ..] && Resized(first.Type, 0, 1) != Resized(place.Type, 0, 1)))
                throw QasmErrors.Unreadable(part.Span, "'++' joins qubits, bits or arrays, all of one kind");
            file.Spend(place.Cells.Length, part.Span);
            places.Add(place);
        }

        var length = places.Sum(place => Shape(place.Type) is [var outermost, ..] ? outermost : 1);
        return new(Resized(places[0].Type, 0, length), [.. places.SelectMany(place => place.Cells)], places.Exists(place => place.IsReadOnly));
    }

    /// <summary>An indexing phrase without its last selector.</summary>
    private static Phrase Unindexed(IndexPhrase phrase) =>
        phrase.Selectors.Length == 1 ? phrase.Whole : phrase with { Selectors = phrase.Selectors[..^1] };

    /// <summary>The positions that a selector picks among the bits of a number, with the type that they form.</summary>
    private (Expression[] Positions, QasmType Type) BitPositions(QasmType number, Phrase selector)
    {
        if (!number.HasBits || number.IsArray || number.Kind == TypeKind.Bool)
            throw QasmErrors.Unreadable(selector.Span, $"a value of type {number} cannot be indexed");
        var positions = Positions(selector, number.Width);
        return (positions, selector is RangePhrase or SetPhrase ? new(TypeKind.Bit, positions.Length) : QasmType.Bit);
    }

    private Expression ReadBits(Expression number, Phrase selector)
    {
        var (positions, type) = BitPositions(number.Type, selector);
        return positions
            .Select((position, i) => Folding.Combine(type, number, position, (all, at) => new(((all.Whole >> (int)at.Whole) & 1) << i)))
            .Aggregate((low, high) => Folding.Combine(type, low, high, (a, b) => new(a.Whole | b.Whole)));
    }

    private void AssignBits(Place number, Phrase selector, Phrase value)
    {
        var (positions, type) = BitPositions(number.Type, selector);
        var bits = Temporary(ValueAs(type, value), value.Span);
        Expression result = new Load(number.Type, number.Cells);
        foreach (var (position, cell) in positions.Zip(bits.Cells))
        {
            var cleared = Folding.Combine(number.Type, result, position, (all, at) => new(all.Whole & ~(BigInteger.One << (int)at.Whole)));
            var placed = Folding.Combine(number.Type, new Load(QasmType.Bit, [cell]), position, (bit, at) => new(bit.Whole << (int)at.Whole));
            result = Folding.Combine(number.Type, cleared, placed, (a, b) => new(Conversions.Wrap(a.Whole | b.Whole, number.Type)));
        }

        Emit(new Assign(value.Span, number.Cells, result));
    }
}
