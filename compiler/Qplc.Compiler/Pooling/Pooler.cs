using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Options;

namespace Qplc.Compiler.Pooling;

/// <summary>
/// Moves indices in place of qubits. A wire whose place depends on measurements becomes an index
/// into a pool of qubits, so that paths can join without swaps, and a vacant wire takes no qubit.
/// All other wires stay as they are.
/// <para>
/// It must run before any optimisation, since it relies on what the specialiser promises: a clean
/// release is of vacant wires, and no gate acts on a vacant wire.
/// </para>
/// </summary>
/// <param name="circuit">No call in it takes or gives a pooled wire.</param>
/// <param name="usesIndices">If not, a gate at an index becomes a conditional gate for each value.</param>
internal sealed class Pooler(Circuit circuit, PooledWires pooled, bool usesIndices, OptimisationLevel level)
{
    private readonly Census census = new(circuit, pooled);

    /// <summary>Whether the pooled wires would take fewer qubits than they do now.</summary>
    public bool SavesQubits => census.PeakQubits < census.PeakWires;

    /// <summary>Null if no free list can serve without run-time indices.</summary>
    public Circuit? Run(NameSupply names)
    {
        // With no mask to fall back on, a static list may take as many cells as there are wires.
        var size = census.PeakQubits;
        var staticSize = usesIndices ? size : Math.Max(size, census.PeakWires);
        var simple = TryRun(staticSize, names, pool => new StaticFreeList(pool))
            ?? TryRun(size, names, pool => new SpareFreeList(pool))
            ?? TryRun(size, names, pool => new StackFreeList(pool));
        if (simple is not null || !usesIndices)
            return simple;
        return TryRun(size, names, pool => new MaskFreeList(pool, names));
    }

    private Circuit? TryRun(int size, NameSupply names, Func<Pool, FreeList> freeListFor)
    {
        Pool pool = new(size, circuit.Inputs.Where(pooled.Contains), names);
        try
        {
            var renamesSwaps = level != OptimisationLevel.None;
            return Run(pool, new PoolRewriter(pooled, pool, freeListFor(pool), renamesSwaps), names);
        }
        catch (UnsuitablePoolException)
        {
            return null;
        }
    }

    private Circuit Run(Pool pool, PoolRewriter rewriter, NameSupply names)
    {
        PoolResults results = new(circuit, pooled, pool, names);
        var finalCount = results.FinalStepCount();

        List<Operation> output = [];
        var start = rewriter.Start(circuit.Inputs, output);
        var end = rewriter.Rewrite(circuit.Body[..^finalCount], start, output);

        var counters = circuit.Body.Descendants().SelectMany(RegisterUse.Writes).ToHashSet();
        TwinCounters twins = new([.. output], counters);
        output = [.. twins.Replace([.. output])];
        if (end is not null)
        {
            end = twins.Replace(end);
            results.MeasureInPlace(circuit.Body[^finalCount..], end, output);
        }

        Block body = [.. output];
        if (!usesIndices)
        {
            if (IndexCases.Count(body) > Thresholds.MaxIndexCaseSteps)
                throw new UnsuitablePoolException();
            body = IndexCases.Expand(body);
        }

        var rewritten = CellLifetimes.Add(results.Finish(body, end), pool);
        return rewritten with { PoolSize = usesIndices ? pool.Wires.Count : 0 };
    }
}
