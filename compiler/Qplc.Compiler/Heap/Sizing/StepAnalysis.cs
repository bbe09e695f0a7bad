using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Specialisation.State;
using Qplc.Language.Core;
using Qplc.Language.Gates;
using Barrier = Qplc.Language.Core.Barrier;

namespace Qplc.Compiler.Heap.Sizing;

/// <summary>Analyses the terms that have no block inside them and make no call.</summary>
internal sealed class StepAnalysis(SizingContext context)
{
    private readonly Resources resources = context.Resources;
    private int identityCount;

    /// <summary>Changes the state, and returns whether any run goes on.</summary>
    public bool Apply(Term term, FrameState state)
    {
        switch (term)
        {
            case Abort:
                return false;
            case Barrier:
                return true;
            case Delay:
                throw new UnsuitableException("there is a delay");
            case Unitary unitary:
                NoteFormulas(unitary, unitary.Gate.Arguments, state);
                return true;
            case Discard discard:
                state.Net -= resources.OwnedBy(state.Take(discard.Source));
                return true;
            case Unpair unpair:
                var pair = (PairEstimate)state.Take(unpair.Source);
                state.Variables[unpair.First] = pair.First;
                state.Variables[unpair.Second] = pair.Second;
                return true;
            case TakeItems take:
                return TakeItems(take, state);
            default:
                var (target, value) = Evaluate(term, state);
                if (value is null)
                    return false;
                if (value is NumberEstimate number)
                    context.Demand.NoteNumber(number.Range.Max);
                state.Variables[target] = value;
                return true;
        }
    }

    /// <summary>A list that holds lists of its own type has more cells than items.</summary>
    public static Interval LengthOf(PointerEstimate list)
    {
        var inItems = list.Type.Item!.Slots.OfType<HeapType>();
        if (inItems.Any(inner => inner.Reachable().Contains(list.Type)))
            return list.Cells with { Min = Math.Min(1, list.Cells.Min) };
        return list.Cells;
    }

    private static NumberEstimate Number(Interval range) => new(range);

    private static SumEstimate Wrap(Side side, Estimate content) =>
        side == Side.Left ? new(content, null) : new(null, content);

    private static Estimate? Unwrap(Side side, Estimate sum) => ((SumEstimate)sum).On(side);

    private static PairEstimate Pair(Pair pair, FrameState state) =>
        new(state.Take(pair.First), state.Take(pair.Second));

    private static NumberEstimate? CounterOf(LoopCounter counter, FrameState state)
    {
        var from = state.RangeOf(counter.From);
        var to = state.RangeOf(counter.To);
        var remaining = state.RangeOf(counter.Remaining);
        Interval range = new(to.Min - remaining.Max - 1, to.Max - remaining.Min - 1);
        if (counter.IsReversed)
            range = new(from.Min + remaining.Min, from.Max + remaining.Max);

        range = range.Intersect(new(from.Min, to.Max - 1));
        if (range.IsEmpty)
            return null;
        return Number(range);
    }

    private (Variable Target, Estimate? Value) Evaluate(Term term, FrameState state) =>
        term switch
        {
            Move move => (move.Target, state.Take(move.Source)),
            Copy copy => (copy.Target, Share(copy.Source, state)),
            NewUnit unit => (unit.Target, Estimate.Unit),
            Pair pair => (pair.Target, Pair(pair, state)),
            Wrap wrap => (wrap.Target, Wrap(wrap.Side, state.Take(wrap.Source))),
            Unwrap unwrap => (unwrap.Target, Unwrap(unwrap.Side, state.Take(unwrap.Source))),
            NewQubit qubit => (qubit.Target, NewQubit(state)),
            InputQubit input => (input.Target, NewQubit(state)),
            Measure measure => (measure.Target, Measure(measure, state)),
            NullPointer pointer => (pointer.Target, new PointerEstimate(pointer.Type, resources.Zero, 0)),
            NewCell cell => (cell.Target, NewCell(cell, state)),
            OpenCell cell => (cell.Target, OpenCell(cell, state)),
            PutItems put => (put.List, PutItems(put, state)),
            _ => EvaluateNumber(term, state),
        };

    private (Variable Target, Estimate? Value) EvaluateNumber(Term term, FrameState state)
    {
        switch (term)
        {
            case Numeral numeral:
                return (numeral.Target, Fit(new(numeral.Value, numeral.Value), term, state));
            case Predecessor predecessor:
                var number = (NumberEstimate)state.Take(predecessor.Source);
                return (predecessor.Target, Number(number.Range.Shift(-1)));
            case TripCount count:
                var trips = NumberEstimates.Monus(state.RangeOf(count.To), state.RangeOf(count.From));
                return (count.Target, Number(trips));
            case LoopCounter counter:
                return (counter.Target, CounterOf(counter, state));
            case ListLength length:
                return (length.Target, Number(LengthOf((PointerEstimate)state.Variables[length.List])));
            case Primitive primitive:
                return (primitive.Target, Calculate(primitive, state));
            case InputReal input:
                return (input.Target, new RealEstimate(Value: null));
            case RealValue real:
                return (real.Target, Calculate(real, state));
            default:
                throw new UnreachableException($"Unknown term {term.GetType().Name}.");
        }
    }

    private Estimate Share(Variable source, FrameState state)
    {
        if (state.Variables[source] is NumberEstimate { Identity: 0 } number)
        {
            identityCount++;
            state.Variables[source] = number with { Identity = identityCount };
        }

        return state.Variables[source];
    }

    private void Take(Amounts more, FrameState state)
    {
        state.Net += more;
        context.Demand.NoteNet(state.Net);
    }

    private Estimate NewQubit(FrameState state)
    {
        Take(resources.OneQubit, state);
        return Estimate.Qubit;
    }

    private SumEstimate Measure(Measure measure, FrameState state)
    {
        state.Take(measure.Source);
        state.Net -= resources.OneQubit;
        state.MayBeStatic = false;
        return Estimate.AnyBit;
    }

    private PointerEstimate? NewCell(NewCell cell, FrameState state)
    {
        var content = state.Take(cell.Source);
        Take(resources.OneCell(cell.Type), state);
        var owned = resources.OwnedBy(content) + resources.OneCell(cell.Type);
        return resources.Normalise(new(cell.Type, owned, content.MaxNumber));
    }

    private Estimate? OpenCell(OpenCell cell, FrameState state)
    {
        var pointer = (PointerEstimate)state.Take(cell.Source);
        state.Net -= resources.OneCell(pointer.Type);
        return resources.ContentOf(pointer);
    }

    private bool TakeItems(TakeItems take, FrameState state)
    {
        var list = (PointerEstimate)state.Take(take.List);

        // An empty list must be noted too, or the code would leave out the check that it fails.
        context.Facts.NoteOperand(take, take.List, Number(LengthOf(list)));
        foreach (var index in take.Indices)
            context.Facts.NoteOperand(take, index, state.Variables[index]);
        if (resources.ItemOf(list) is not { } item)
            return false;

        var owned = list.Owned;
        foreach (var variable in take.Items)
        {
            state.Variables[variable] = item;
            owned -= resources.OwnedBy(item);
        }

        owned = owned.Intersect(list.Owned.OrLess());
        state.Variables[take.Rest] = list with { Owned = owned, HasHoles = true };
        return !owned.IsEmpty;
    }

    private PointerEstimate? PutItems(PutItems put, FrameState state)
    {
        var list = (PointerEstimate)state.Take(put.Rest);
        foreach (var (variable, index) in put.Items.Zip(put.Indices))
        {
            state.Take(index);
            var item = state.Take(variable);
            list = new(
                list.Type,
                list.Owned + resources.OwnedBy(item),
                Math.Max(list.MaxField, item.MaxNumber)
            );
        }

        return resources.Normalise(list);
    }

    private Estimate? Calculate(Primitive primitive, FrameState state)
    {
        foreach (var operand in primitive.Operands)
            context.Facts.NoteOperand(primitive, operand, state.Variables[operand]);

        var operands = primitive.Operands.Select(state.Take).ToList();
        var result = NumberEstimates.Apply(primitive.Operator, operands[0], operands[^1]);
        if (result is NumberEstimate number)
            return Fit(number.Range, primitive, state);
        return result;
    }

    private NumberEstimate? Fit(Interval range, Term term, FrameState state)
    {
        if (range.Max <= PartialNat.Limit)
            return Number(range);

        context.AssumeBound(Overflows.HugeNumber(term.Span), state);
        if (range.Min > PartialNat.Limit)
            return null;
        return Number(range with { Max = PartialNat.Limit });
    }

    private RealEstimate? Calculate(RealValue real, FrameState state)
    {
        NoteFormulas(real, [real.Formula], state);
        if (real.Formula.Variables().Any(variable => ValueOf(variable) is null))
            return new(Value: null);

        var value = Formulas.Evaluate(real.Formula, [], variable => ValueOf(variable)!.Value);
        if (Formulas.AsReal(value) is { } number)
            return new(number + 0.0);
        return null;

        double? ValueOf(Variable variable) =>
            state.Variables[variable] switch
            {
                RealEstimate known => known.Value,
                NumberEstimate { Range.IsSingleton: true } known => known.Range.Min,
                _ => null,
            };
    }

    private void NoteFormulas(Term term, ImmutableArray<Formula> formulas, FrameState state)
    {
        foreach (var variable in formulas.SelectMany(formula => formula.Variables()))
            context.Facts.NoteOperand(term, variable, state.Variables[variable]);
    }
}
