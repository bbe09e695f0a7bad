using Qplc.Language.Diagnostics;
using Qplc.Runtime.States;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Qplc.Runtime.Exploration.Loops;

/// <summary>
/// Takes branches out of loops in one move. A round is a linear map T, so the sum of all the states that a loop's branches will ever have
/// is the X with X = start + T X. One ordinary round from X then gives everything that will ever leave the loop.
/// </summary>
internal sealed class LoopSolver<TConfiguration>(
    IMachine<TConfiguration> machine,
    Frontier<TConfiguration> frontier,
    long budget
)
    where TConfiguration : notnull
{
    /// <summary>A step of a machine takes about as long as this many multiplications of an elimination.</summary>
    private const double ProductsPerStep = 2000;

    private const double MaxImbalance = 1e-11;

    private readonly long lastStep = machine.Steps + budget;

    /// <summary>The configurations whose round measured nothing and had one successor, so that their state cannot matter.</summary>
    private readonly HashSet<TConfiguration> blind = [];

    /// <summary>Solves the loops among these configurations, as far as the budget goes. The others stay as they are.</summary>
    public void Solve(HashSet<TConfiguration> candidates)
    {
        var graph = Survey(candidates);
        Dictionary<TConfiguration, int> components = [];
        graph.StronglyConnectedComponents(components);

        // Components are numbered from the last to run to the first.
        foreach (
            var component in components
                .GroupBy(each => each.Value, each => each.Key)
                .OrderByDescending(group => group.Key)
        )
        {
            List<TConfiguration> members = [.. component];
            if (!members.Exists(frontier.Waiting.ContainsKey) || machine.Steps >= lastStep)
                continue;
            if (members is [var only] && !graph.ContainsEdge(only, only))
                frontier.Move(Take(members));
            else if (members.TrueForAll(blind.Contains))
                frontier.End(Ending.Diverge, Take(members).Values.Sum(state => state.Probability));
            else if (SumOfVisits(members) is { } solution)
                Leave(members, solution);
        }
    }

    private Dictionary<TConfiguration, QuantumState> Take(List<TConfiguration> members)
    {
        Dictionary<TConfiguration, QuantumState> taken = [];
        foreach (var member in members)
        {
            if (frontier.Waiting.Remove(member, out var state))
                taken[member] = state;
        }

        return taken;
    }

    /// <summary>Uses a solution, if a rehearsal shows that as much probability leaves the loop as was in it.</summary>
    private void Leave(List<TConfiguration> members, LoopSolution solution)
    {
        var visits = members.Zip(solution.Visits).Where(each => each.Second is not null);
        Dictionary<TConfiguration, QuantumState> Copies() =>
            visits.ToDictionary(each => each.First, each => each.Second!.Clone());
        Trial<TConfiguration> rehearsal = new(machine, lastStep);
        rehearsal.MoveOnce(Copies(), [.. members]);
        var before = members.Sum(member => frontier.Waiting.GetValueOrDefault(member)?.Probability ?? 0);
        if (
            !(
                Math.Abs(rehearsal.Ended + rehearsal.Running + solution.Diverge - before)
                <= MaxImbalance * before + solution.Rounding
            )
        )
            return;

        Take(members);
        frontier.End(Ending.Diverge, solution.Diverge);
        frontier.Rounding += solution.Rounding;
        frontier.MoveOnce(Copies(), [.. members]);
    }

    /// <summary>
    /// Which configurations lead to which, judged by one state of each. An edge that this misses is only a way out of a loop.
    /// </summary>
    private AdjacencyGraph<TConfiguration, Edge<TConfiguration>> Survey(HashSet<TConfiguration> candidates)
    {
        AdjacencyGraph<TConfiguration, Edge<TConfiguration>> graph = new();
        Queue<KeyValuePair<TConfiguration, QuantumState>> pending = new(
            frontier.Waiting.Where(branch => candidates.Contains(branch.Key))
        );
        graph.AddVertexRange(pending.Select(branch => branch.Key));
        for (
            var measured = machine.Measurements;
            pending.TryDequeue(out var branch);
            measured = machine.Measurements
        )
        {
            if (Try(branch.Key, branch.Value) is not { } trial)
                break;
            if (machine.Measurements == measured && trial is { Ended: 0, Waiting.Count: 1 })
                blind.Add(branch.Key);
            foreach (var successor in trial.Waiting.Where(successor => candidates.Contains(successor.Key)))
            {
                if (graph.AddVertex(successor.Key))
                    pending.Enqueue(successor);
                graph.AddEdge(new(branch.Key, successor.Key));
            }
        }

        return graph;
    }

    private LoopSolution? SumOfVisits(List<TConfiguration> members)
    {
        var places = members.Index().ToDictionary(member => member.Item, member => member.Index);
        LoopRound? Round(int place, QuantumState state)
        {
            if (Try(members[place], state) is not { } trial)
                return null;
            var stays = trial.Waiting.ToLookup(successor => places.ContainsKey(successor.Key));
            return new(
                [.. stays[true].Select(successor => (places[successor.Key], successor.Value))],
                trial.Ended + stays[false].Sum(successor => successor.Value.Probability)
            );
        }

        try
        {
            var start = members.ConvertAll(frontier.Waiting.GetValueOrDefault);
            return new LoopSystem(start, Round, (lastStep - machine.Steps) * ProductsPerStep).Solve();
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }

    /// <summary>
    /// A round from a state scaled to probability 1, or null if it fails. Iterating will find any failure that a real run has.
    /// </summary>
    private Trial<TConfiguration>? Try(TConfiguration configuration, QuantumState state)
    {
        Trial<TConfiguration> trial = new(machine, lastStep);
        try
        {
            trial.Move([new(configuration, new(state.Table.Clone(), 1))]);
            return trial.IsFull ? null : trial;
        }
        catch (DiagnosticException)
        {
            return null;
        }
    }
}
