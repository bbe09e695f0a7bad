using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>
/// Finds the expected visits to each node of an absorbing Markov chain: the x with x = start + T x.
/// </summary>
/// <remarks>
/// This is the elimination of Grassmann, Taksar and Heyman. A pivot is the sum of the ways out of a
/// node, and not 1 minus the chance of staying, so a rare exit keeps all its digits. A library's LU
/// decomposition would lose them.
/// </remarks>
internal static class AbsorbingChain
{
    /// <summary>Null if there is no finite solution within the budget. It overwrites its arrays.</summary>
    /// <param name="moves">Row i gives the weight that node i sends to each node.</param>
    /// <param name="exits">The weight that leaves from each node. With its row, it sums to 1.</param>
    /// <param name="start">The weight that starts at each node.</param>
    /// <param name="maxProducts">The budget, in multiplications.</param>
    public static double[]? Visits(double[][] moves, double[] exits, double[] start, double maxProducts)
    {
        if (Eliminate(moves, exits, start, maxProducts) is not { } pivots)
            return null;

        var visits = new double[start.Length];
        for (var node = 0; node < visits.Length; node++)
        {
            var fromEarlier = 0.0;
            for (var earlier = 0; earlier < node; earlier++)
                fromEarlier += visits[earlier] * moves[earlier][node];
            visits[node] = (start[node] + fromEarlier) / pivots[node];
        }

        if (!Array.TrueForAll(visits, double.IsFinite))
            return null;
        return visits;
    }

    /// <summary>
    /// Removes the nodes from the last to the first. What went into a removed node is sent on to where
    /// it would have gone from there. It returns each node's pivot.
    /// </summary>
    private static double[]? Eliminate(double[][] moves, double[] exits, double[] start, double maxProducts)
    {
        var pivots = new double[start.Length];
        var products = 0L;
        for (var last = start.Length - 1; last >= 0; last--)
        {
            WorkScope.Current.ReportProgress(new("solving a loop", 1 - (double)last / start.Length));
            var onward = moves[last].AsSpan(0, last);
            var pivot = exits[last] + moves[last].Take(last).Sum();
            pivots[last] = pivot;
            for (var node = 0; node < last; node++)
            {
                if (moves[node][last] == 0)
                    continue;

                products += last;
                if (products > maxProducts)
                    return null;

                var share = moves[node][last] / pivot;
                AddScaled(moves[node], share, onward);
                exits[node] += share * exits[last];
            }

            AddScaled(start, start[last] / pivot, onward);
        }

        return pivots;
    }

    private static void AddScaled(double[] target, double factor, ReadOnlySpan<double> source)
    {
        for (var i = 0; i < source.Length; i++)
            target[i] += factor * source[i];
    }
}
