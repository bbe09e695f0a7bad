using Qplc.Runtime.Exploration.Branches;
using Qplc.Runtime.Exploration.Loops;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Resources;
using Qplc.Runtime.Rounding;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Exploration;

/// <summary>
/// Finds an exact distribution. It moves all the branches, round by round, until next to nothing is
/// still running. Each time the number of rounds doubles, it tries to solve the loops that it is in.
/// </summary>
/// <param name="lastStep">The count of the machine's steps at which it gives up.</param>
internal sealed class ExactRun<TConfiguration>(
    IMachine<TConfiguration> machine,
    long lastStep,
    int maxBranches
)
    where TConfiguration : notnull
{
    /// <summary>The run ends when no more than this probability is still running, on any input.</summary>
    private const double NegligibleRest = 1e-13;

    /// <summary>How far the total probability may be from what it was at the start.</summary>
    private const double MaxImbalance = 1e-9;

    /// <summary>The steps that solving may take, however short the run has been.</summary>
    private const long BaseSolvingBudget = 200_000;

    /// <summary>The further steps that it may take for each one since the last attempt.</summary>
    private const double SolvingBudgetPerStep = 32;

    private readonly Frontier<TConfiguration> frontier = new(machine, lastStep, maxBranches);

    /// <summary>The configurations that have begun a round since the last attempt at solving.</summary>
    private readonly HashSet<TConfiguration> seen = [];

    private long stepsAtLastAttempt;
    private double runningAtLastAttempt;

    public Report Run(TConfiguration start, QuantumState state)
    {
        var total = state.Probability;
        frontier.InputWires = state.Qubits.Count(qubit => qubit < 0);
        frontier.Waiting[start] = state;
        var report = RoundingWatch.Watch(() =>
        {
            MoveUntilDone();
            frontier.Rounding += RoundingWatch.Log.Drift;
            return frontier.Close();
        });

        if (Math.Abs(report.Total - total) <= MaxImbalance + report.Rounding)
            return report;
        throw new InvalidOperationException($"the probabilities of a run add up to {report.Total}");
    }

    private void MoveUntilDone()
    {
        var scope = WorkScope.Current;
        var round = 1L;
        var running = frontier.Running;
        StartWatchingForLoops();
        while (running > frontier.OnAverage(NegligibleRest) && !frontier.IsFull)
        {
            scope.ReportProgress(new("following branches", 1 - running));
            if (machine.HasSeenEnough(frontier.Outcomes, running))
                return;

            if (long.IsPow2(round))
                SolveLoops(running);
            if (seen.Count < maxBranches)
                seen.UnionWith(frontier.Waiting.Keys);

            frontier.MoveWaiting();
            running = frontier.Running;
            round++;
        }
    }

    private void SolveLoops(double running)
    {
        var hasRecurred = frontier.Waiting.Keys.Any(seen.Contains);
        frontier.AlwaysPauses = hasRecurred;
        if (hasRecurred)
            new LoopSolver<TConfiguration>(machine, frontier, SolvingBudget(running)).Solve(seen);
        StartWatchingForLoops();
    }

    private void StartWatchingForLoops()
    {
        seen.Clear();
        stepsAtLastAttempt = machine.Steps;
        runningAtLastAttempt = frontier.Running;
    }

    /// <summary>
    /// The steps that solving may take. It is worth half of what iterating would take, but it must
    /// not dwarf the run so far, or use more than a quarter of the steps that are left.
    /// </summary>
    private long SolvingBudget(double running)
    {
        var recentSteps = machine.Steps - stepsAtLastAttempt;
        var worth = StepsToIterate(recentSteps, running) / 2;
        var inProportion = BaseSolvingBudget + SolvingBudgetPerStep * recentSteps;
        var affordable = (lastStep - machine.Steps) / 4;
        return (long)Math.Min(Math.Min(worth, inProportion), affordable);
    }

    /// <summary>An estimate, if the running probability goes on decaying at its recent rate.</summary>
    private double StepsToIterate(long recentSteps, double running)
    {
        var survival = running / runningAtLastAttempt;
        if (survival >= 1)
            return double.MaxValue;
        return recentSteps * Math.Log(frontier.OnAverage(NegligibleRest) / running) / Math.Log(survival);
    }
}
