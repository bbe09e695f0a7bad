using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Lists;

/// <summary>
/// Reaches items with qubits at measured indices. Each trades places with the last item that it
/// could be, and back again afterwards, so no further qubit is needed. In a pool only indices move.
/// <code>
/// f(&amp;l[i])    with i in 0..3    ⇒    trade l[3], l[i];  f(&amp;l[3]);  trade l[3], l[i]
/// </code>
/// </summary>
internal sealed class ItemExchanges(PartialList items, SymbolicState state, SpecialisationContext context)
{
    public PartialList Items { get; private set; } = items;

    /// <summary>The exchanges so far, latest first: a unit, or <c>((index, place), earlier)</c>.</summary>
    public PartialValue History { get; private set; } = PartialValue.Unit;

    /// <summary>
    /// Returns where each of the items now is. Null if there are too few places for the indices to
    /// differ, so that every run has aborted.
    /// </summary>
    public int[]? BringToKnownPlaces(PartialNat[] indices)
    {
        var places = Array.ConvertAll(indices, index => (int)index.Min);
        if (Array.TrueForAll(indices, index => index.IsKnown))
            return places;

        var used = indices.Where(index => index.IsKnown).Select(index => index.Min).ToHashSet();
        var operands = Enumerable.Range(0, indices.Length);
        var measured = operands.Where(i => !indices[i].IsKnown).ToList();
        foreach (var (done, i) in measured.Index())
        {
            var index = indices[i];
            var place = index.Max;
            while (!used.Add(place))
                place--;
            if (place < index.Min)
                return null;

            places[i] = (int)place;
            Exchange(index, places[i]);
            History = new PartialPair(new PartialPair(index, PartialNat.Of(place)), History);

            // The item that was in that place has gone to where this one was.
            foreach (var later in measured.Skip(done + 1))
                indices[later] = Redirect(indices[later], place, index);
        }

        return places;
    }

    public PartialList Undo(PartialValue history)
    {
        while (history is PartialPair { First: PartialPair exchange } entry)
        {
            Exchange((PartialNat)exchange.First, (int)((PartialNat)exchange.Second).Min);
            history = entry.Second;
        }

        return Items;
    }

    /// <summary>Puts an item in the place of one that holds no qubit.</summary>
    public PartialList Insert(PartialNat index, PartialValue item)
    {
        for (var place = (int)index.Min; place <= index.Max; place++)
            item = ExchangeIf(index.Exactly(place), place, item);
        state.ReleaseVacant(item.Wires());
        return Items;
    }

    private PartialNat Redirect(PartialNat index, long from, PartialNat to) =>
        (PartialNat)new Choices(context).Between(index.Exactly(from), to, index, state);

    /// <summary>Trades the item at a place with the one at an index, which is not past the place.</summary>
    private void Exchange(PartialNat index, int place)
    {
        var first = (int)index.Min;
        if (first >= place)
            return;

        var held = Items.ItemAt(place);
        for (var other = first; other < place; other++)
            held = ExchangeIf(index.Exactly(other), other, held);
        Items = Items.WithItem(place, held);
    }

    /// <summary>Returns what is held afterwards.</summary>
    private PartialValue ExchangeIf(Condition condition, int place, PartialValue held)
    {
        PartialPair exchanged = new(held, Items.ItemAt(place));
        PartialPair unchanged = new(Items.ItemAt(place), held);
        var joined = (PartialPair)new Choices(context).Between(condition, exchanged, unchanged, state);
        Items = Items.WithItem(place, joined.First);
        return joined.Second;
    }
}
