using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Specialisation.State;

namespace Qplc.Compiler.Specialisation.Loops;

/// <summary>
/// Tells whether a loop that is being unrolled counts up towards a number that it compares with, as
/// in <c>while n &lt; 12 &amp;&amp; !done</c>. Then it may well end, although nothing shrinks.
/// </summary>
/// <param name="maxIterations">The loop must get there within this many iterations in all.</param>
internal sealed class LandmarkApproach(long maxIterations)
{
    private readonly Landmarks seen = new();
    private readonly HashSet<long> pursued = [];
    private Dictionary<long, long> earlier = [];

    /// <summary>Is called before each iteration, whose comparisons it then collects.</summary>
    public bool IsNearing(SymbolicState state, long iterations)
    {
        state.Frame = state.Frame with { Landmarks = seen };
        var latest = seen.Drain();
        var nearing = latest.Keys.Where(landmark => ArrivesInTime(landmark, latest[landmark], iterations));
        var isNearing = nearing.OrderByDescending(pursued.Contains).Any(TryPursue);
        earlier = latest;
        return isNearing;
    }

    private bool TryPursue(long landmark)
    {
        if (pursued.Count < Thresholds.MaxPursuedLandmarks)
            pursued.Add(landmark);
        return pursued.Contains(landmark);
    }

    private bool ArrivesInTime(long landmark, long distance, long iterations)
    {
        var pace = earlier.GetValueOrDefault(landmark) - distance;
        return pace > 0 && iterations + distance / pace <= maxIterations;
    }
}
