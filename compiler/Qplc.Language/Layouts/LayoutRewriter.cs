using System.Diagnostics;
using Qplc.Language.Support;

namespace Qplc.Language.Layouts;

/// <summary>Copies a layout's outputs, abort bit and overflow bit, with other bits or qubits.</summary>
internal abstract class LayoutRewriter
{
    public ProgramLayout Apply(ProgramLayout layout)
    {
        var outputs = layout.Outputs.Select(output => output with { Value = Apply(output.Value) });
        return layout with
        {
            Outputs = [.. outputs],
            AbortBit = Apply(layout.AbortBit),
            OverflowBit = Apply(layout.OverflowBit),
        };
    }

    protected virtual int RewriteBit(int bit) => bit;

    /// <summary>Rewrites a bit that is a value by itself, and not a step of a real.</summary>
    protected virtual Layout RewriteBitValue(BitLayout bit) => new BitLayout(RewriteBit(bit.Bit));

    protected virtual Layout RewriteQubit(QubitLayout qubit) => qubit;

    private int? Apply(int? bit)
    {
        if (bit is null)
            return null;
        return RewriteBit(bit.Value);
    }

    private Layout Apply(Layout layout)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue<Layout, Layout>(Apply, layout);

        return layout switch
        {
            NumberLayout or RealConstantLayout => layout,
            QubitLayout qubit => RewriteQubit(qubit),
            BitLayout bit => RewriteBitValue(bit),
            CounterLayout counter => ApplyToCounter(counter),
            RealLayout real => new RealLayout([.. real.Steps.Select(ApplyToStep)]),
            TupleLayout tuple => new TupleLayout(Apply(tuple.Parts)),
            ConstructorLayout named => named with { Fields = Apply(named.Fields) },
            ListLayout list => new ListLayout(Apply(list.Items)),
            SlotsLayout list => list with
            {
                Front = Apply(list.Front),
                Length = ApplyToCounter(list.Length),
                Slots = Apply(list.Slots),
            },
            ChoiceLayout choice => new ChoiceLayout(
                RewriteBit(choice.Bit),
                Apply(choice.WhenSet),
                Apply(choice.WhenClear)
            ),
            SelectionLayout selection => new SelectionLayout(
                ApplyToCounter(selection.Index),
                Apply(selection.Options)
            ),
            TableLayout table => new TableLayout(Apply(table.Root), Apply(table.Cells)),
            LinkLayout link => new LinkLayout(ApplyToCounter(link.Index)),
            ConsLayout cons => new ConsLayout(Apply(cons.Head), Apply(cons.Tail)),
            _ => throw new UnreachableException($"Unexpected layout: {layout.GetType().Name}."),
        };
    }

    private ImmutableArray<Layout> Apply(ImmutableArray<Layout> parts) => [.. parts.Select(Apply)];

    private Layout ApplyToStep(Layout step)
    {
        if (step is BitLayout bit)
            return new BitLayout(RewriteBit(bit.Bit));
        return Apply(step);
    }

    private CounterLayout ApplyToCounter(CounterLayout counter) =>
        counter with
        {
            Bits = [.. counter.Bits.Select(RewriteBit)],
        };
}
