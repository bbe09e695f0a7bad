using Qplc.Runtime.Exploration.Loops;
using Qplc.Runtime.Resources;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>
/// Moves all branches round by round until next to nothing is running. Each time the rounds double, it tries to solve the loops.
/// </summary>
internal sealed class ExactRun<TConfiguration>(
    IMachine<TConfiguration> machine,
    long lastStep,
    int maxBranches
)
    where TConfiguration : notnull
{
    private const double NegligibleRest = 1e-13;
    private const double MaxImbalance = 1e-9;

    /// <summary>What solving may cost, in steps, however short the run has been.</summary>
    private const long LeastBudget = 200_000;

    private readonly Frontier<TConfiguration> frontier = new(machine, lastStep, maxBranches);

    /// <summary>The configurations that have begun a round since the last attempt at solving.</summary>
    private readonly HashSet<TConfiguration> seen = [];

    public Report Run(TConfiguration start, QuantumState state)
    {
        var (supervisor, total) = (WorkScope.Current, state.Probability);
        var (stepsThen, runningThen) = (machine.Steps, state.Probability);
        frontier.Waiting[start] = state;
        for (
            var round = 1L;
            frontier.Running is var running && running > NegligibleRest && !frontier.IsFull;
            round++
        )
        {
            supervisor.ReportProgress(new("following branches", 1 - running));
            if (machine.HasSeenEnough(frontier.Outcomes, running))
                break;
            if (long.IsPow2(round))
            {
                frontier.AlwaysPauses = frontier.Waiting.Keys.Any(seen.Contains);
                if (frontier.AlwaysPauses)
                    new LoopSolver<TConfiguration>(
                        machine,
                        frontier,
                        Budget(machine.Steps - stepsThen, running / runningThen)
                    ).Solve(seen);
                (stepsThen, runningThen) = (machine.Steps, frontier.Running);
                seen.Clear();
            }

            if (seen.Count < maxBranches)
                seen.UnionWith(frontier.Waiting.Keys);
            KeyValuePair<TConfiguration, QuantumState>[] branches = [.. frontier.Waiting];
            frontier.Waiting.Clear();
            frontier.Move(branches);
        }

        var report = frontier.Close();
        return Math.Abs(report.Total - total) <= MaxImbalance + report.Rounding
            ? report
            : throw new InvalidOperationException($"the probabilities of a run add up to {report.Total}");
    }

    /// <summary>
    /// Solving is worth half of what iterating would take, judged by the share of probability that survived the last steps.
    /// </summary>
    private long Budget(long steps, double survival)
    {
        var iterating =
            survival < 1
                ? steps * Math.Log(NegligibleRest / frontier.Running) / Math.Log(survival)
                : double.MaxValue;
        return (long)
            Math.Min(Math.Min(iterating / 2, LeastBudget + 32.0 * steps), (lastStep - machine.Steps) / 4);
    }
}
