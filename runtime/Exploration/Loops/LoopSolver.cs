using Qplc.Language.Diagnostics;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Exploration.Branches;
using Qplc.Runtime.States;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>Takes branches out of loops in one move, however many rounds they would take.</summary>
/// <remarks>
/// A loop is a strongly connected set of configurations. A round is a linear map T on their states,
/// so the sum of all the states that they will ever have is the X with X = start + T X. One ordinary
/// round from X then gives everything that will ever leave the loop.
/// </remarks>
/// <param name="budget">The steps of the machine that it may take.</param>
internal sealed class LoopSolver<TConfiguration>(
    IMachine<TConfiguration> machine,
    Frontier<TConfiguration> frontier,
    long budget
)
    where TConfiguration : notnull
{
    /// <summary>A machine's step takes about as long as this many multiplications.</summary>
    private const double ProductsPerStep = 2000;

    /// <summary>The share of a loop's probability that a solution may gain or lose.</summary>
    private const double MaxImbalance = 1e-11;

    /// <summary>A solution whose error is no more than this is not worth improving.</summary>
    private const double NegligibleError = 1e-10;

    /// <summary>A loop whose error could be more than this is not solved.</summary>
    private const double MaxRounding = 1e-3;

    private readonly long lastStep = machine.Steps + budget;

    /// <summary>Which configurations lead to which, in one round.</summary>
    private readonly AdjacencyGraph<TConfiguration, Edge<TConfiguration>> graph = new();

    /// <summary>
    /// The configurations whose round measures nothing and has one successor, whatever the state.
    /// </summary>
    private readonly HashSet<TConfiguration> deterministic = [];

    /// <summary>
    /// Solves the loops among these configurations, as far as the budget goes. Any other branches
    /// stay as they are.
    /// </summary>
    public void Solve(HashSet<TConfiguration> candidates)
    {
        BuildGraph(candidates);
        foreach (var component in ComponentsInRunningOrder())
        {
            if (component.Exists(frontier.Waiting.ContainsKey) && machine.Steps < lastStep)
                MovePast(component);
        }
    }

    /// <summary>
    /// Finds the edges by trying one state of each configuration. An edge that this misses does no
    /// harm: it is treated as a way out of the loop.
    /// </summary>
    private void BuildGraph(HashSet<TConfiguration> candidates)
    {
        Queue<KeyValuePair<TConfiguration, QuantumState>> pending = new(Candidates(frontier));
        graph.AddVertexRange(pending.Select(branch => branch.Key));
        while (pending.TryDequeue(out var branch))
        {
            var measurementsBefore = machine.Measurements;
            if (TryRound(branch.Key, branch.Value) is not { } trial)
                return;

            if (machine.Measurements == measurementsBefore && trial is { Ended: 0, Waiting.Count: 1 })
                deterministic.Add(branch.Key);
            foreach (var successor in Candidates(trial))
            {
                if (graph.AddVertex(successor.Key))
                    pending.Enqueue(successor);
                graph.AddEdge(new(branch.Key, successor.Key));
            }
        }

        IEnumerable<KeyValuePair<TConfiguration, QuantumState>> Candidates(Frontier<TConfiguration> source) =>
            source.Waiting.Where(branch => candidates.Contains(branch.Key));
    }

    private IEnumerable<List<TConfiguration>> ComponentsInRunningOrder()
    {
        // QuikGraph numbers the components from the last to run to the first.
        Dictionary<TConfiguration, int> numbers = [];
        graph.StronglyConnectedComponents(numbers);
        return numbers
            .GroupBy(each => each.Value, each => each.Key)
            .OrderByDescending(component => component.Key)
            .Select(component => component.ToList());
    }

    private void MovePast(List<TConfiguration> component)
    {
        if (component is [var only] && !graph.ContainsEdge(only, only))
        {
            // This is no loop, but it may lead into one that comes later.
            frontier.Move(TakeWaiting(component));
        }
        else if (component.TrueForAll(deterministic.Contains))
        {
            var trapped = TakeWaiting(component).Values;
            frontier.End(Ending.Diverge, trapped.Sum(state => state.Probability));
        }
        else if (FindBestSolution(component) is { } solution && IsSound(component, solution))
        {
            Leave(component, solution);
        }
    }

    private void Leave(List<TConfiguration> loop, LoopSolution solution)
    {
        TakeWaiting(loop);
        frontier.End(Ending.Diverge, solution.Diverge);
        frontier.End(Ending.Unresolved, solution.Unresolved);
        if (solution.Unresolved > 0)
            frontier.Limit = RuntimeDiagnostics.LoopUnsettled();

        frontier.Rounding += solution.Rounding;
        frontier.LeaveLoop([.. loop], CopyVisits(loop, solution));
    }

    /// <summary>Removes the branches that wait at some configurations, and returns them.</summary>
    private Dictionary<TConfiguration, QuantumState> TakeWaiting(List<TConfiguration> configurations)
    {
        Dictionary<TConfiguration, QuantumState> taken = [];
        foreach (var configuration in configurations)
        {
            if (frontier.Waiting.Remove(configuration, out var state))
                taken[configuration] = state;
        }

        return taken;
    }

    /// <summary>The cheap way is good enough, unless the loop runs for very many rounds.</summary>
    private LoopSolution? FindBestSolution(List<TConfiguration> loop)
    {
        var cheap = SolveSystem(loop, Tracking.Changes);
        if (cheap is null || cheap.ErrorBound <= NegligibleError)
            return cheap;

        var careful = SolveSystem(loop, Tracking.Touches);
        if (careful is not null && careful.ErrorBound < cheap.ErrorBound)
            return careful;
        return cheap;
    }

    private bool IsSound(List<TConfiguration> loop, LoopSolution solution) =>
        solution.Rounding <= MaxRounding && ConservesProbability(loop, solution);

    private LoopSolution? SolveSystem(List<TConfiguration> loop, Tracking tracking)
    {
        var nodeOf = loop.Index().ToDictionary(member => member.Item, member => member.Index);
        var start = loop.ConvertAll(frontier.Waiting.GetValueOrDefault);
        var maxProducts = (lastStep - machine.Steps) * ProductsPerStep;
        try
        {
            return new LoopSystem(start, RunRound, tracking, maxProducts).Solve();
        }
        catch (DiagnosticException)
        {
            // Iterating may need less memory than solving does.
            return null;
        }

        LoopRound? RunRound(int node, QuantumState state)
        {
            if (TryRound(loop[node], state) is not { } trial)
                return null;

            List<(int Node, QuantumState State)> staying = [];
            var leaving = 0.0;
            foreach (var (configuration, after) in trial.Waiting)
            {
                if (nodeOf.TryGetValue(configuration, out var next))
                    staying.Add((next, after));
                else
                    leaving += after.Probability;
            }

            return new(staying, trial.Ended + leaving);
        }
    }

    /// <summary>Whether a trial shows that as much probability leaves the loop as was in it.</summary>
    private bool ConservesProbability(List<TConfiguration> loop, LoopSolution solution)
    {
        TrialRound<TConfiguration> trial = new(machine, lastStep);
        trial.LeaveLoop([.. loop], CopyVisits(loop, solution));
        var before = loop.Sum(member => frontier.Waiting.GetValueOrDefault(member)?.Probability ?? 0);
        var after = trial.Ended + trial.Running + solution.Diverge + solution.Unresolved;
        return Math.Abs(after - before) <= MaxImbalance * before + solution.Rounding;
    }

    private static Dictionary<TConfiguration, QuantumState> CopyVisits(
        List<TConfiguration> loop,
        LoopSolution solution
    )
    {
        Dictionary<TConfiguration, QuantumState> copies = [];
        foreach (var (configuration, state) in loop.Zip(solution.Visits))
        {
            if (state is not null)
                copies[configuration] = state.Clone();
        }

        return copies;
    }

    /// <summary>A round from a state scaled to probability 1, or null if it cannot finish.</summary>
    private TrialRound<TConfiguration>? TryRound(TConfiguration configuration, QuantumState state)
    {
        TrialRound<TConfiguration> trial = new(machine, lastStep);
        QuantumState normalised = new(state.Table.Clone(), 1);
        try
        {
            trial.Move(new() { [configuration] = normalised });
        }
        catch (DiagnosticException)
        {
            // No real run may have this state. If one does fail, iterating will find that.
            return null;
        }

        if (trial.IsFull)
            return null;
        return trial;
    }
}
