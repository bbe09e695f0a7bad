using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>
/// Solves x = start + T x, where each column of T and its exit sum to 1. This is the elimination of Grassmann, Taksar and Heyman: a pivot
/// is the sum of the ways out of a node, not 1 less the chance of staying, so a rare exit keeps all its digits. A library's LU would not.
/// </summary>
internal static class AbsorbingChain
{
    /// <summary>The expected visits to each node, or null past a number of multiplications. It uses up its arguments.</summary>
    /// <param name="moves">Row i gives the weight that node i sends to each node.</param>
    public static double[]? Visits(double[][] moves, double[] exits, double[] start, double maxProducts)
    {
        var leaving = new double[start.Length];
        for (var last = start.Length - 1; last >= 0; last--)
        {
            WorkScope.Current.ReportProgress(new("solving a loop", 1 - (double)last / start.Length));
            var onward = moves[last].AsSpan(0, last);
            leaving[last] = exits[last] + moves[last].Take(last).Sum();
            for (var node = 0; node < last; node++)
            {
                if (moves[node][last] == 0)
                    continue;
                if ((maxProducts -= last) < 0)
                    return null;
                AddScaled(moves[node], moves[node][last] / leaving[last], onward);
                exits[node] += moves[node][last] / leaving[last] * exits[last];
            }

            AddScaled(start, start[last] / leaving[last], onward);
        }

        var visits = new double[start.Length];
        for (var node = 0; node < visits.Length; node++)
            visits[node] =
                (
                    start[node]
                    + Enumerable.Range(0, node).Sum(earlier => visits[earlier] * moves[earlier][node])
                ) / leaving[node];
        return Array.TrueForAll(visits, double.IsFinite) ? visits : null;
    }

    private static void AddScaled(double[] target, double factor, ReadOnlySpan<double> source)
    {
        for (var i = 0; i < source.Length; i++)
            target[i] += factor * source[i];
    }
}
