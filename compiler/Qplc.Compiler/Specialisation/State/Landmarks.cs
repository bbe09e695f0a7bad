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

    public void Record(PartialNat a, PartialNat b, CounterOperands? operands)
    {
        // In n < n * n, each side moves on whenever the other does.
        if (operands is not null && operands.ShareASource(a.Value, b.Value))
            return;

        var (lowest, landmark) = a.Range.Hull(b.Range);
        if (a.IsKnown != b.IsKnown)
            landmark = a.IsKnown ? a.Min : b.Min;

        var distance = landmark - lowest;
        Add(landmark, distance);
        if (a.IsKnown)
            AddSources(b.Value, a.Min, depth: 0);
        if (b.IsKnown)
            AddSources(a.Value, b.Min, depth: 0);

        // What a number was computed from may stop higher than it does, as k in k div 2 < 50.
        void AddSources(Number number, long max, int depth)
        {
            var counterMax = max - number.Offset;
            if (number.Counter is not { } counter || counterMax is < 0 or >= PartialNat.Limit)
                return;
            if (counterMax > landmark)
                Add(counterMax, distance);
            if (operands is null || depth == Thresholds.MaxNarrowingDepth)
                return;

            foreach (var (operand, range) in operands.Narrow(counter, new Interval(0, counterMax)))
            {
                if (range.Max < PartialNat.Limit)
                    AddSources(operand, range.Max, depth + 1);
            }
        }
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

    private void Add(long landmark, long distance)
    {
        if (distances.TryGetValue(landmark, out var earlier))
            distances[landmark] = Math.Min(earlier, distance);
        else if (distances.Count < Thresholds.MaxLandmarks)
            distances[landmark] = distance;
    }
}
