using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Options;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Sizing;

/// <summary>
/// An abstract interpreter that finds how many qubits, cells and frames a program can need. It runs
/// the program on the sizes of its values, and takes both arms of a test that they do not decide.
/// </summary>
internal sealed class SizeAnalysis
{
    private readonly SizingContext context;
    private readonly StepAnalysis steps;
    private readonly LoopAnalysis loops;
    private readonly CallAnalysis calls;

    private SizeAnalysis(SizingContext context)
    {
        this.context = context;
        steps = new(context);
        loops = new(AnalyseBlock, context);
        calls = new(AnalyseBlock, context);
    }

    /// <exception cref="UnsuitableException">There is no limit, or it is too large.</exception>
    public static Capacities Run(HeapProgram program, PipelineOptions options)
    {
        try
        {
            return Run(program, Precision.Fine, options);
        }
        catch (UnsuitableException)
        {
            return Run(program, Precision.Coarse, options);
        }
    }

    private static Capacities Run(HeapProgram program, Precision precision, PipelineOptions options)
    {
        SizingContext context = new(program, precision, options);
        FrameState start = new(context.Resources, context.Resources.Zero) { MayBeStatic = true };
        var end = new SizeAnalysis(context).AnalyseBlock(program.Main, start)?.Tighten();

        Capacities capacities = new(context.Demand, context.Facts, context.Resources, end);
        var largest = program.CellTypes.Select(capacities.CellsOf).Append(capacities.Frames).Max();
        if (largest >= Thresholds.MaxHeapCells || capacities.Qubits > Thresholds.MaxPoolSize)
            throw new UnsuitableException("the data may be too large");
        return capacities;
    }

    private FrameState? AnalyseBlock(Term block, FrameState? state)
    {
        if (state is null)
            return null;
        if (DeepStack.IsLow)
            return DeepStack.Continue(AnalyseBlock, block, state);

        context.Facts.NoteReached(block);
        return AnalyseFrom(((Sequence)block).Terms, first: 0, state);
    }

    private FrameState? AnalyseFrom(ImmutableArray<Term> terms, int first, FrameState? state)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => AnalyseFrom(terms, first, state));

        for (var i = first; i < terms.Length && state is not null; i++)
        {
            context.ConsumeFuel();
            context.Facts.NoteReached(terms[i]);
            if (SplitBefore(terms[i], state) is { } cases)
                return AnalyseEach(cases, terms, i);
            state = AnalyseStep(terms[i], state);
        }

        return state;
    }

    private List<FrameState>? SplitBefore(Term term, FrameState state)
    {
        if (context.Precision == Precision.Coarse)
            return null;
        return CaseSplits.Before(term, state, context.Resources);
    }

    /// <summary>The cases are kept apart to the end of the block.</summary>
    private FrameState? AnalyseEach(List<FrameState> cases, ImmutableArray<Term> terms, int first)
    {
        FrameState? joined = null;
        foreach (var state in cases)
            joined = FrameState.Join(joined, AnalyseFrom(terms, first, state));
        return joined;
    }

    private FrameState? AnalyseStep(Term term, FrameState state)
    {
        switch (term)
        {
            case Test test:
                var afterClear = AnalyseBlock(test.WhenClear, state.Assuming(test.Subject, isSet: false));
                var afterSet = AnalyseBlock(test.WhenSet, state.Assuming(test.Subject, isSet: true));
                return FrameState.Join(afterClear, afterSet);
            case Invocation call:
                return calls.Analyse(call, state);
            case Cycle loop:
                return loops.Analyse(loop, state);
            case Continue:
                loops.Continue(state);
                return null;
            case Break:
                loops.Break(state);
                return null;
            default:
                if (steps.Apply(term, state))
                    return state;
                return null;
        }
    }
}
