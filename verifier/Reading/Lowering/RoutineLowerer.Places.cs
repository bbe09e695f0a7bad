using Qplc.Language.Support;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Reading.Lowering;

// Names, indices, slices and concatenation.
internal sealed partial class RoutineLowerer
{
    /// <summary>The cells that a phrase names, or null, with no code made, if it is only a value.</summary>
    /// <param name="phrase">The phrase.</param>
    /// <param name="holdsIndices">Whether the place must stay the same when the variables in its indices change.</param>
    private Place? PlaceOf(Phrase phrase, bool holdsIndices = false) =>
        RankOf(phrase) is null ? null : Resolve(phrase, holdsIndices);

    /// <summary>How many indices can still be applied to a place, or null if the phrase is none.</summary>
    private int? RankOf(Phrase phrase) =>
        phrase switch
        {
            NamePhrase name => Find(name.Name).Place is { } place ? Rank(place.Type) : null,
            _ when DeepStack.IsLow => DeepStack.Continue(RankOf, phrase),
            BinaryPhrase { Operator.Text: "++" } join => Math.Max(1, RankOf(join.Right) ?? 1),
            IndexPhrase index when RankOf(index.Whole) is { } rank && index.Selectors.Length <= rank => rank
                - index.Selectors.Count(selector => !IsSlice(selector)),
            _ => null,
        };

    private Place Resolve(Phrase phrase, bool holdsIndices)
    {
        if (phrase is NamePhrase name)
            return Find(name.Name).Place!;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Resolve, phrase, holdsIndices);
        if (phrase is not IndexPhrase index)
            return Concatenate(phrase, holdsIndices);

        var (place, axis) = (Resolve(index.Whole, holdsIndices), 0);
        foreach (var selector in index.Selectors)
        {
            var positions = Positions(selector, Shape(place.Type)[axis]);
            if (holdsIndices)
                positions = Array.ConvertAll(positions, position => Hold(position, selector.Span));
            place = IsSlice(selector) ? Slice(place, axis++, positions) : Item(place, axis, positions[0]);
            file.Spend(place.Cells.Length - 1, selector.Span);
        }

        return place;
    }

    private static bool IsSlice(Phrase selector) => selector is RangePhrase or SetPhrase;

    private Binding Find(Lexeme name) =>
        scope.Find(name)
        ?? new(
            name,
            null,
            Literals.Named(name.Text)
                ?? throw QasmErrors.Unreadable(name.Span, $"'{name.Text}' is not declared")
        );

    private static bool IsRegister(QasmType type) =>
        type is { Kind: TypeKind.Bit or TypeKind.Qubit, Size: not null };

    private static int Rank(QasmType type) => type.Dimensions.Length + (IsRegister(type) ? 1 : 0);

    /// <summary>The lengths that can be indexed: an array's, and then a register's.</summary>
    private static ImmutableArray<int> Shape(QasmType type) =>
        IsRegister(type) ? type.Dimensions.Add(type.Width) : type.Dimensions;

    private static QasmType Resized(QasmType type, int axis, int? length) =>
        axis == type.Dimensions.Length ? type with { Size = length }
        : length is { } kept ? type with { Dimensions = type.Dimensions.SetItem(axis, kept) }
        : type with { Dimensions = type.Dimensions.RemoveAt(axis) };

    private static Place Item(Place whole, int axis, Expression position) =>
        whole with
        {
            Type = Resized(whole.Type, axis, null),
            Cells = Select(whole, axis, [position]),
        };

    private static Place Slice(Place whole, int axis, Expression[] positions) =>
        whole with
        {
            Type = Resized(whole.Type, axis, positions.Length),
            Cells = Select(whole, axis, positions),
        };

    private static Address[] Select(Place whole, int axis, Expression[] positions)
    {
        var (cells, shape) = (whole.Cells, Shape(whole.Type));
        if (cells.Length == 0)
            return [];
        var (blocks, length) = (axis == 0 ? 1 : shape.Take(axis).Aggregate((a, b) => a * b), shape[axis]);
        var stride = cells.Length / blocks / length;
        Address[] Options(int first) =>
            cells.Length == length
                ? cells
                : [.. Enumerable.Range(0, length).Select(i => cells[first + i * stride])];

        var selected = new Address[blocks * positions.Length * stride];
        for (var i = 0; i < selected.Length; i++)
        {
            var (first, position) = (
                i / stride / positions.Length * length * stride + i % stride,
                positions[i / stride % positions.Length]
            );
            selected[i] = position is Constant known
                ? cells[first + (int)known.Value.Whole * stride]
                : new IndexedAddress(Options(first), position);
        }

        return selected;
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
            if (
                PlaceOf(part, holdsIndices)
                    is not { Type: { IsArray: true } or { Kind: TypeKind.Bit or TypeKind.Qubit } } place
                || (places is [var first, ..] && Resized(first.Type, 0, 1) != Resized(place.Type, 0, 1))
            )
                throw QasmErrors.Unreadable(part.Span, "'++' joins qubits, bits or arrays, all of one kind");
            file.Spend(place.Cells.Length, part.Span);
            places.Add(place);
        }

        var length = places.Sum(place => Shape(place.Type) is [var outermost, ..] ? outermost : 1);
        return new(
            Resized(places[0].Type, 0, length),
            [.. places.SelectMany(place => place.Cells)],
            places.Exists(place => place.IsReadOnly)
        );
    }

    /// <summary>An indexing phrase without its last selector.</summary>
    private static Phrase Unindexed(IndexPhrase phrase) =>
        phrase.Selectors.Length == 1 ? phrase.Whole : phrase with { Selectors = phrase.Selectors[..^1] };
}
