using Qplc.Language.Layouts;
using Qplc.Language.Support;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.Symbolic.Results;

/// <summary>Reads a result through its layout from symbolic bits, and lists its features.</summary>
/// <param name="readBit">Gives a bit that the layout names.</param>
/// <param name="measure">If given, each qubit of the result is read as the bit that this gives.</param>
internal sealed class FeatureReader(BitLogic logic, Func<int, Bit> readBit, Func<int, Bit>? measure = null)
{
    /// <summary>A place names all that it is inside, so a very deep value has very long names.</summary>
    private const long MaxCharacters = 100_000_000;

    private readonly Arithmetic arithmetic = new(logic);
    private readonly OrderedDictionary<Feature, Bit> features = [];
    private readonly List<int> wires = [];
    private Bit isInvalid;
    private long characters;

    /// <summary>The result's qubits are the layout's wires. It splits until they are known.</summary>
    public SymbolicResult Read(ProgramLayout layout)
    {
        if (layout.OverflowBit is { } overflow && logic.Decide(readBit(overflow)))
            return SymbolicResult.Of(RunEnding.Overflow);
        if (layout.AbortBit is { } abort && logic.Decide(readBit(abort)))
            return SymbolicResult.Of(RunEnding.Abort);
        return Read(layout.Outputs);
    }

    public SymbolicResult Read(IReadOnlyList<OutputLayout> outputs)
    {
        foreach (var output in outputs)
            Read(output.Value, output.Name, Bit.True);
        if (logic.Decide(isInvalid))
            return SymbolicResult.Of(RunEnding.Invalid);

        var names = outputs.Select(output => output.Name);
        return new(RunEnding.Halt, features, wires, new QplNotation(names));
    }

    /// <param name="guard">The runs in which the place has this layout.</param>
    private void Read(Layout layout, string place, Bit guard)
    {
        if (guard.IsFalse)
            return;
        if (DeepStack.IsLow)
        {
            ReadOnFreshStack(layout, place, guard);
            return;
        }

        characters += place.Length;
        if (characters > MaxCharacters)
            throw new DeclinedException("its result is too large");

        switch (layout)
        {
            case QubitLayout qubit:
                ReadQubit(qubit.Wire, place, guard);
                break;
            case BitLayout bit:
                AddBit(readBit(bit.Bit), place, guard);
                break;
            case ConstructorLayout { Name: "tt" or "ff", Fields.IsEmpty: true } known:
                AddBit(Bit.Of(known.Name == "tt"), place, guard);
                break;
            case NumberLayout number:
                AddNumber(Word.Of(number.Value), place, guard);
                break;
            case RealConstantLayout real:
                Add(new(place, FeatureKind.Constructor, RealConstantLayout.Format(real.Value)), guard);
                break;
            case CounterLayout counter:
                AddNumber(ReadCounter(counter, guard), place, guard);
                break;
            case TupleLayout tuple:
                ReadFields(new(place, FeatureKind.Tuple), tuple.Parts, guard);
                break;
            case ConstructorLayout constructor:
                ReadFields(new(place, FeatureKind.Constructor, constructor.Name), constructor.Fields, guard);
                break;
            case ListLayout list:
                ReadList(list.Items, place, guard);
                break;
            case SlotsLayout list:
                ReadSlots(list, place, guard);
                break;
            case ChoiceLayout choice:
                var isSet = readBit(choice.Bit);
                Read(choice.WhenSet, place, logic.And(isSet, guard));
                Read(choice.WhenClear, place, logic.And(!isSet, guard));
                break;
            case SelectionLayout selection:
                ReadSelection(selection, place, guard);
                break;
            case TableLayout or LinkLayout or ConsLayout:
                ReadLinked(layout, place, guard);
                break;
            default:
                throw new DeclinedException("its result holds a value that is not made of bits");
        }
    }

    // A method of its own, so that Read allocates no closure.
    private void ReadOnFreshStack(Layout layout, string place, Bit guard) =>
        DeepStack.Run(() => Read(layout, place, guard));

    private void ReadQubit(int wire, string place, Bit guard)
    {
        logic.Decide(guard);
        if (measure is not null)
        {
            AddBit(measure(wire), place, guard);
            return;
        }

        Add(new(place, FeatureKind.Qubit), guard);
        wires.Add(wire);
    }

    private void ReadFields(Feature shape, ImmutableArray<Layout> fields, Bit guard)
    {
        Add(shape with { Index = fields.Length }, guard);
        for (var i = 0; i < fields.Length; i++)
            Read(fields[i], Feature.FieldOf(shape.Place, i), guard);
    }

    private void ReadList(ImmutableArray<Layout> items, string place, Bit guard)
    {
        Add(new(place, FeatureKind.List), guard);
        for (var i = 0; i < items.Length; i++)
            Read(items[i], Feature.ItemOf(place, i), guard);
    }

    private void ReadSlots(SlotsLayout list, string place, Bit guard)
    {
        var stored = ReadCounter(list.Length, guard);
        Invalidate(logic.And(stored.IsNegative, guard));
        Invalidate(logic.And(arithmetic.IsLess(Word.Of(list.Slots.Length), stored), guard));
        for (var length = 0; length <= list.Slots.Length; length++)
        {
            var here = logic.And(arithmetic.AreEqual(stored, Word.Of(length)), guard);
            if (here.IsFalse)
                continue;

            var start = list.FillsFromEnd ? list.Slots.Length - length : 0;
            ReadList([.. list.Front, .. list.Slots.AsSpan(start, length)], place, here);
        }
    }

    private void ReadSelection(SelectionLayout selection, string place, Bit guard)
    {
        var index = ReadCounter(selection.Index, guard);
        var unmatched = guard;
        for (var i = 0; i < selection.Options.Length && !unmatched.IsFalse; i++)
        {
            var here = logic.And(arithmetic.AreEqual(index, Word.Of(i)), guard);
            Read(selection.Options[i], place, here);
            unmatched = logic.Xor(unmatched, here);
        }

        Invalidate(unmatched);
    }

    /// <summary>It splits until the shape is known.</summary>
    private void ReadLinked(Layout layout, string place, Bit guard)
    {
        logic.Decide(guard);
        if (LayoutResolver.Resolve(layout, bit => logic.Decide(readBit(bit))) is { } resolved)
            Read(resolved, place, guard);
        else
            Invalidate(guard);
    }

    private Word ReadCounter(CounterLayout counter, Bit guard)
    {
        List<Bit> bits = [.. counter.Bits.Select(readBit)];
        var stored = counter.IsUnary ? CountOnes(bits, guard) : Word.Unsigned(bits);
        var number = arithmetic.Add(stored, Word.Of(counter.Offset));
        Invalidate(logic.And(arithmetic.IsLess(number, Word.Of(counter.Min)), guard));
        Invalidate(logic.And(arithmetic.IsLess(Word.Of(counter.Max), number), guard));
        return number;
    }

    private Word CountOnes(List<Bit> bits, Bit guard)
    {
        var count = Word.Zero;
        var previous = Bit.True;
        foreach (var (index, bit) in bits.Index())
        {
            Invalidate(logic.And(logic.And(bit, !previous), guard));
            count = arithmetic.Select(bit, Word.Of(index + 1), count);
            previous = bit;
        }

        return count;
    }

    private void Invalidate(Bit condition) => isInvalid = logic.Or(condition, isInvalid);

    private void AddBit(Bit bit, string place, Bit guard)
    {
        Add(new(place, FeatureKind.Bit), guard);
        Add(new(place, FeatureKind.Truth, "tt"), logic.And(guard, bit));
    }

    private void AddNumber(Word number, string place, Bit guard)
    {
        Add(new(place, FeatureKind.Number), guard);
        Invalidate(logic.And(guard, number.IsNegative));
        for (var digit = 0; digit < number.Width - 1; digit++)
            Add(new(place, FeatureKind.Digit, Index: digit), logic.And(guard, number[digit]));
    }

    /// <summary>The alternatives that give one feature exclude each other, so they can be added.</summary>
    private void Add(Feature feature, Bit holds)
    {
        if (!features.TryAdd(feature, holds))
            features[feature] = logic.Xor(features[feature], holds);
    }
}
