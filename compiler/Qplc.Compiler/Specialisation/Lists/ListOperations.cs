using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.Joins;
using Qplc.Compiler.Specialisation.Numbers;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Lists;

/// <summary>
/// Evaluates the terms that make, measure and index lists. A known index emits nothing. A measured
/// one chooses among classical items by cases, and brings items with qubits to a known place.
/// </summary>
/// <remarks>
/// Between a take and its put, the rest of the list is an ordinary partial value, since it may be
/// joined or saved like any other. It is <c>(length, (items, (taken, exchanges)))</c>. If the list
/// has wires, a unit stands in the place of each taken item, and <c>taken</c> has those places.
/// Otherwise the items stay, and <c>taken</c> has what was read.
/// </remarks>
internal sealed class ListOperations(SpecialisationContext context)
{
    private readonly Choices choices = new(context);
    private readonly InternedType listOfQubits = context.Types.Intern(QplType.ListOf(QplType.Qubit));

    /// <summary>With a measured count, the slots past it are vacant.</summary>
    public PartialList NewQubits(PartialNat count, SymbolicState state)
    {
        var span = context.CurrentSpan;
        context.LayoutLimit.CheckList(listOfQubits, new(count.Range), StorageLayout.Qubit, span);
        context.ConsumeFuel(Math.Min(count.Max, int.MaxValue) * Thresholds.WireFuel);
        state.QubitBalance += count.Max;

        var qubits = new PartialValue[count.Max];
        foreach (var (i, wire) in context.NewWires(qubits.Length).Index())
        {
            Allocate made = new([wire]) { Span = span };
            var vacant = made with { IsVacant = true };
            if (i < count.Min)
                state.Emit(made);
            else
                state.Emit(new Branch(count.AtLeast(i + 1), [made], [vacant]));
            qubits[i] = new PartialQubit(wire);
        }

        return new ListRow(count, PartialSlots.Empty(listOfQubits).Prepend(qubits)).ToList();
    }

    public static PartialNat LengthOf(PartialList list, SymbolicState state)
    {
        if (list.HasKnownLength)
            return PartialNat.Of(list.FrontCount);
        return state.AssumePresent(list.End.Length).Plus(list.FrontCount);
    }

    public Flow Copy(CopyItem copy, SymbolicState state)
    {
        var list = (PartialList)state.Variables[copy.List];
        if (CheckIndices(list, [copy.Index], state) is not [var index])
            return Flow.Stops;

        state.Take(copy.Index);
        state.Variables[copy.Target] = Read(ListRow.Of(list, state, context), index, state);
        return Flow.Continues;
    }

    public Flow Take(TakeItems take, SymbolicState state)
    {
        var list = (PartialList)state.Take(take.List);
        if (CheckIndices(list, take.Indices, state) is not { } indices)
            return Flow.Stops;

        var row = ListRow.Of(list, state, context);
        if (!row.Items.HasWires)
        {
            var items = Array.ConvertAll(indices, index => Read(row, index, state));
            foreach (var (variable, item) in take.Items.Zip(items))
                state.Variables[variable] = item;
            state.Variables[take.Rest] = new Remainder(row, items, Exchanges: null).Pack();
            return Flow.Continues;
        }

        ItemExchanges exchanges = new(row.Items, state, context);
        if (exchanges.BringToKnownPlaces(indices) is not { } places)
        {
            state.Emit(new Stop(StopReason.Unreachable));
            return Flow.Stops;
        }

        var rest = exchanges.Items;
        foreach (var (variable, place) in take.Items.Zip(places))
        {
            state.Variables[variable] = rest.ItemAt(place);
            rest = rest.WithItem(place, PartialValue.Unit);
        }

        var taken = Array.ConvertAll(places, PartialValue (place) => PartialNat.Of(place));
        state.Variables[take.Rest] = new Remainder(
            row with
            {
                Items = rest,
            },
            taken,
            exchanges.History
        ).Pack();
        return Flow.Continues;
    }

    public void Put(PutItems put, SymbolicState state)
    {
        var (row, taken, history) = Remainder.Unpack(state.Take(put.Rest), put.Items.Length);
        var items = row.Items;
        for (var i = 0; i < put.Items.Length; i++)
        {
            var item = state.Take(put.Items[i]);
            var index = (PartialNat)state.Take(put.Indices[i]);
            if (history is not null)
                items = items.WithItem((int)((PartialNat)taken[i]).Min, item);
            else if (!PartialValue.AreIdentical(item, taken[i]))
                items = Overwrite(items, Within(items, index, state), item, state);
        }

        if (history is not null)
            items = new ItemExchanges(items, state, context).Undo(history);
        state.Variables[put.List] = (row with { Items = items }).ToList();
    }

    /// <summary>Aborts the runs in which an index is out of range or two are equal. Null if all do.</summary>
    public PartialNat[]? CheckIndices(
        PartialList list,
        ImmutableArray<Variable> variables,
        SymbolicState state
    )
    {
        var length = LengthOf(list, state);
        var indices = new PartialNat[variables.Length];
        for (var i = 0; i < indices.Length; i++)
        {
            var index = state.AssumePresent((PartialNat)state.Variables[variables[i]]);
            var isOutside = !NatComparison.Less(index, length, context);
            if (isOutside != Condition.False && AbortIfOutside(isOutside, index, length, state) == Flow.Stops)
                return null;

            indices[i] = index.Within(index.Min, Math.Min(index.Max, length.Max - 1));
            if (AbortIfRepeated(indices[i], indices.AsSpan(0, i), state) == Flow.Stops)
                return null;
        }

        return indices;
    }

    private static PartialNat Within(PartialList items, PartialNat index, SymbolicState state)
    {
        index = state.PathCondition.Narrow(index);
        var last = items.FrontCount - 1;
        return index.Within(Math.Min(index.Min, last), Math.Min(index.Max, last));
    }

    private Flow AbortIfOutside(
        Condition isOutside,
        PartialNat index,
        PartialNat length,
        SymbolicState state
    ) =>
        context.AbortIf(isOutside, state, () =>
            $"index {index} is past the end of a list of length {length}"
        );

    private Flow AbortIfRepeated(PartialNat index, ReadOnlySpan<PartialNat> earlier, SymbolicState state)
    {
        foreach (var other in earlier)
        {
            var areEqual = NatComparison.Equal(other, index, context);
            if (areEqual != Condition.False && AbortIfSame(areEqual, index, state) == Flow.Stops)
                return Flow.Stops;
        }

        return Flow.Continues;
    }

    private Flow AbortIfSame(Condition areEqual, PartialNat index, SymbolicState state) =>
        context.AbortIf(areEqual, state, () => $"two operands are the same item, at index {index}");

    private PartialValue Read(ListRow row, PartialNat index, SymbolicState state)
    {
        index = Within(row.Items, index, state);
        if (index.IsKnown)
            return row.Items.ItemAt((int)index.Min);
        return ReadByCases(row.Items, index, state);
    }

    private PartialValue ReadByCases(PartialList items, PartialNat index, SymbolicState state) =>
        choices.ByValue(index, place => _ => items.ItemAt((int)place), state)!;

    /// <summary>Replaces an item that has no wires, though the new one may.</summary>
    private PartialList Overwrite(PartialList items, PartialNat index, PartialValue item, SymbolicState state)
    {
        if (index.IsKnown)
            return items.WithItem((int)index.Min, item);
        if (item.HasWires)
            return new ItemExchanges(items, state, context).Insert(index, item);

        for (var place = (int)index.Min; place <= index.Max; place++)
            items = items.WithItem(
                place,
                choices.Between(index.Exactly(place), item, items.ItemAt(place), state)
            );
        return items;
    }

    /// <param name="Exchanges">Null if the list has no wires.</param>
    private readonly record struct Remainder(ListRow Row, PartialValue[] Taken, PartialValue? Exchanges)
    {
        public static Remainder Unpack(PartialValue packed, int count)
        {
            var length = (PartialNat)Next();
            var items = (PartialList)Next();
            var taken = new PartialValue[count];
            for (var i = 0; i < count; i++)
                taken[i] = Next();
            return new Remainder(new ListRow(length, items), taken, ((PartialSum)packed).Right);

            PartialValue Next()
            {
                var pair = (PartialPair)packed;
                packed = pair.Second;
                return pair.First;
            }
        }

        public PartialPair Pack()
        {
            PartialValue packed = PartialSum.Of(
                isRight: Exchanges is not null,
                Exchanges ?? PartialValue.Unit
            );
            for (var i = Taken.Length - 1; i >= 0; i--)
                packed = new PartialPair(Taken[i], packed);
            return new PartialPair(Row.Length, new PartialPair(Row.Items, packed));
        }
    }
}
