using Qplc.Compiler.Heap.Sizing.Estimates;
using Qplc.Compiler.Heap.Terms;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Options;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Sizing;

/// <summary>How much work the analysis spends on relations between sizes.</summary>
internal enum Precision
{
    /// <summary>It follows each way to share out a total, and each iteration of a loop.</summary>
    Fine,

    /// <summary>It relies on totals alone, and so takes time in proportion to the data.</summary>
    Coarse,
}

/// <summary>Gives the state after a block, or null if no run gets to its end. It may change the state.</summary>
internal delegate FrameState? BlockAnalysis(Term block, FrameState? state);

/// <summary>What all the parts of one analysis share.</summary>
internal sealed class SizingContext
{
    private readonly CancellationToken cancellation;
    private readonly long largestNumeral;
    private long fuel;

    public SizingContext(HeapProgram program, Precision precision, PipelineOptions options)
    {
        cancellation = options.Cancellation;
        largestNumeral = program.LargestNumeral;
        fuel = precision == Precision.Fine ? Thresholds.FineSizingFuel : Thresholds.CoarseSizingFuel;
        Precision = precision;
        Bound = options.Bound;
        Resources = new(program.CellTypes);
        Demand = NewDemand();
    }

    public Precision Precision { get; }

    public int Bound { get; }

    public Resources Resources { get; }

    public SiteFacts Facts { get; } = new();

    /// <summary>That of the call which is being analysed.</summary>
    public Demand Demand { get; set; }

    public Demand NewDemand() => new(Resources.Zero.Count);

    public void ConsumeFuel()
    {
        cancellation.ThrowIfCancellationRequested();
        fuel--;
        if (fuel < 0)
            throw new UnsuitableException("finding the sizes takes too long");
    }

    /// <summary>
    /// How many iterations, or nested calls, some values can account for. Each step may take a
    /// cell, count down a number, or count up to one that the program names.
    /// </summary>
    public long StepsAllowedFor(Amounts owned, long maxNumber)
    {
        var counted = Math.Min(Math.Max(maxNumber, largestNumeral), Thresholds.MaxNestedBranches);
        var extent = owned[Resources.AllCells].Max + counted;
        return Thresholds.SpareBranches + Thresholds.IterationsPerConstructor * extent;
    }

    /// <summary>The bound promises nothing about what runs before the first measurement: it must all fit.</summary>
    public void AssumeBound(Stop overflow, FrameState state)
    {
        if (state.MayBeStatic)
            throw new UnsuitableException("something grows before the first measurement");
        Demand.NoteAssumption(overflow);
    }
}
