using Qplc.Compiler.Heuristics;
using Qplc.Compiler.PartialValues;

namespace Qplc.Compiler.Specialisation.State;

/// <summary>
/// Collects the numbers that a loop's body compares with, such as the 12 in <c>n &lt; 12</c>. They
/// are guesses at where a growing number stops (Simon and King's widening with landmarks), and
/// nothing relies on their being right.
/// </summary>
internal sealed class Landmarks
{
    private Dictionary<long, long> distances = [];

    public void Record(PartialNat a, PartialNat b)
    {
        var (lowest, landmark) = a.Range.Hull(b.Range);
        if (distances.TryGetValue(landmark, out var earlier))
            distances[landmark] = Math.Min(earlier, landmark - lowest);
        else if (distances.Count < Thresholds.MaxLandmarks)
            distances[landmark] = landmark - lowest;
    }

    /// <summary>
    /// Each landmark since the last call, with how far below it the compared number may still be.
    /// </summary>
    public Dictionary<long, long> Drain()
    {
        var seen = distances;
        distances = [];
        return seen;
    }
}
