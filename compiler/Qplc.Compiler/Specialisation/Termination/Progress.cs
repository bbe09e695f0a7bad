using Qplc.Compiler.Heuristics;

namespace Qplc.Compiler.Specialisation.Termination;

/// <summary>
/// Watches the data of a loop or a recursion from step to step. A part that is smaller than it has
/// ever been is progress: a sign that the computation ends by itself.
/// </summary>
/// <param name="SmallestExtents">
/// The smallest extent so far of each <see cref="InductivePart"/>.
/// </param>
/// <param name="StalledSteps">The steps since the last progress.</param>
/// <param name="FuelAtProgress">The fuel that had been used by then.</param>
internal sealed record Progress(
    ImmutableDictionary<(string Owner, string Route), long> SmallestExtents,
    long StalledSteps,
    long FuelAtProgress
)
{
    /// <summary>
    /// The first step has nothing to be compared with, so it does not count as stalled.
    /// </summary>
    public static Progress Start(long fuelUsed) => new([], StalledSteps: -1, fuelUsed);

    public Progress After(IEnumerable<InductivePart> parts, long fuelUsed)
    {
        var smallest = SmallestExtents;
        var hasShrunk = false;
        foreach (var part in parts)
        {
            var key = (part.Owner, part.Route);
            var wasSeen = smallest.TryGetValue(key, out var extent);
            if (wasSeen && part.Extent >= extent)
                continue;
            hasShrunk |= wasSeen;
            smallest = smallest.SetItem(key, part.Extent);
        }

        if (hasShrunk)
            return new Progress(smallest, StalledSteps: 0, fuelUsed);
        return new Progress(smallest, StalledSteps + 1, FuelAtProgress);
    }

    /// <summary>
    /// Whether both the spare steps and the spare fuel have gone by with no progress.
    /// </summary>
    public bool IsStalled(long spareSteps, long fuelUsed) =>
        StalledSteps > spareSteps && fuelUsed - FuelAtProgress > Thresholds.StalledFuel;
}
