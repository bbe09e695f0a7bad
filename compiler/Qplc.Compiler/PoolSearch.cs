using Qplc.Compiler.Costs;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Options;
using Qplc.Compiler.Pooling;

namespace Qplc.Compiler;

/// <summary>
/// Chooses between moving qubits and moving indices into a pool. It places the circuit as it is
/// first. If that takes swaps, or qubits for vacant wires, it tries a pool too.
/// <para>
/// With run-time indices a pool costs nothing on the qubits, and wins if it saves anything. Without
/// them it costs conditional gates, and perhaps measurements, so the two are weighed.
/// </para>
/// </summary>
internal sealed class PoolSearch(Pipeline pipeline, Circuit circuit, PipelineOptions options)
{
    private readonly bool usesIndices = UsesIndices(circuit, options);

    public static Candidate FindBest(Pipeline pipeline, Circuit circuit, PipelineOptions options)
    {
        if (IsMostlyRenames(circuit))
        {
            PoolSearch first = new(pipeline, circuit, options);
            if (first.TryFreePool() is { } free)
                return free;
        }

        var moving = pipeline.OptimiseAndPlace(circuit, options);
        const OperationKinds SavedByPool = OperationKinds.Rename | OperationKinds.VacantWires;
        if (!circuit.Body.Bodies().Any(body => body.HoldsAnywhere(SavedByPool)))
            return moving;

        PoolSearch search = new(pipeline, circuit, options);
        var best = search.Improve(moving, PoolScope.Needed, mustSaveQubits: AddedSwaps(moving) <= 0);
        if (search.usesIndices && (AddedSwaps(best) > 0 || best.Placed.Width > moving.Placed.Width))
            best = search.Improve(best, PoolScope.All, mustSaveQubits: false);
        return best;
    }

    /// <summary>
    /// Each iteration of an unrolled loop that grows a list renames the whole list. Placing that as
    /// it is takes quadratically many swaps, and far longer than the rest of the compilation.
    /// </summary>
    private static bool IsMostlyRenames(Circuit circuit)
    {
        if (circuit.Body.IsFlat())
            return false;

        var operations = circuit.Body.Descendants().ToList();
        var renamed = operations.OfType<Rename>().Sum(rename => (long)rename.Pairs.Length);
        return renamed > (long)Thresholds.MaxRenamesPerOperation * operations.Count;
    }

    private static int CountGatesAndMeasurements(Block main) =>
        main.AllOperations().Count(operation => operation is Apply or Readout or Indexed);

    private static bool UsesIndices(Circuit circuit, PipelineOptions options)
    {
        if (!options.Target.HasAssignment)
            return false;
        return options.Target.PrefersIndices
            || circuit.Body.AllOperations().Any(operation => operation is Loop or Indexed);
    }

    private static int AddedSwaps(Candidate candidate) =>
        CountSwaps(candidate.Placed.Body) - CountSwaps(candidate.Optimised.Body);

    private static int CountSwaps(Block main) =>
        main.AllOperations().Count(operation => operation is Apply { Gate: StandardGate.Swap });

    /// <summary>
    /// How many faults a shot may expect on a typical device, if all its branches ran. A qubit
    /// counts as one two-qubit gate, so that a wider circuit has to be the better one.
    /// </summary>
    private static double ExpectedFaults(Candidate candidate)
    {
        var counts = CostCounter.Of(candidate.Placed);
        var qubits = candidate.Placed.Width;
        var device = DeviceModel.Typical;
        var faults = (counts[CountKind.TwoQubitGates] + qubits) * device.TwoQubitError;
        faults += (counts[CountKind.Gates] - counts[CountKind.MultiQubitGates]) * device.OneQubitError;
        faults += counts[CountKind.Measurements] * device.ReadoutError;
        faults += counts[CountKind.Resets] * device.ResetError;
        var waiting = counts[CountKind.Broadcasts] * device.FeedForwardTime;
        return faults + waiting * qubits * device.IdleErrorRate;
    }

    private static void RefuseIfTooLarge(long size)
    {
        if (size > Thresholds.MaxSizeInlinedForPool)
            throw new UnsuitablePoolException();
    }

    /// <summary>The pooled circuit, if it adds no gate or measurement, and so needs no rival.</summary>
    private Candidate? TryFreePool()
    {
        if (TryPooling(PoolScope.Needed, mustSaveQubits: false) is not { } pooled)
            return null;

        var candidate = pipeline.OptimiseAndPlace(pooled, options);
        var added =
            CountGatesAndMeasurements(candidate.Placed.Body) - CountGatesAndMeasurements(circuit.Body);
        return added <= 0 ? candidate : null;
    }

    private Candidate Improve(Candidate best, PoolScope scope, bool mustSaveQubits)
    {
        if (TryPooling(scope, mustSaveQubits) is not { } pooled)
            return best;

        var rival = pipeline.OptimiseAndPlace(pooled, options);
        return RankOf(rival).CompareTo(RankOf(best)) < 0 ? rival : best;
    }

    private Circuit? TryPooling(PoolScope scope, bool mustSaveQubits)
    {
        var inlined = circuit;
        PooledRoutines routines = new(inlined, scope);
        try
        {
            while (routines.ToInline.Count > 0)
            {
                inlined = pipeline.Inline(inlined, options, routines.ToInline, RefuseIfTooLarge);
                routines = new(inlined, scope);
            }
        }
        catch (UnsuitablePoolException)
        {
            return null;
        }

        Pooler pooler = new(inlined, routines.InMain, usesIndices, options.Level);
        if (routines.InMain.IsEmpty || (mustSaveQubits && !pooler.SavesQubits))
            return null;
        return pipeline.Pool(pooler);
    }

    /// <summary>Lower is better.</summary>
    private (double, double) RankOf(Candidate candidate)
    {
        var width = candidate.Placed.Width;
        var faults = usesIndices ? AddedSwaps(candidate) : ExpectedFaults(candidate);
        if (options.Level == OptimisationLevel.Qubits || options.Narrowing is not null)
            return (width, faults);
        return (faults, width);
    }
}
