using System.Numerics;

namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>
/// Reorders along the dependency graph so that qubits are made late and freed early. All that needs no new qubit runs at once, and a
/// qubit is made only on the way to the release that needs fewest.
/// </summary>
/// <remarks><code>
/// allocate a, b; h a; h b; measure a; release a; ..
///   =>   allocate a; h a; measure a; release a; allocate b; h b; ..
/// </code></remarks>
internal sealed class Reordering
{
    /// <summary>Counting what each release needs takes a bit for each operation and wire. Past this, releases keep their order.</summary>
    private const long MaxBits = 1L << 30;

    private readonly List<Operation> operations;
    private readonly Dependencies dependencies;
    private readonly int[] waitingFor;
    private readonly bool[] isDone;
    private readonly PriorityQueue<int, int> ready = new();
    private readonly List<Operation> output = [];

    private Reordering(List<Operation> operations)
    {
        (this.operations, dependencies) = (operations, new(operations));
        waitingFor =
        [
            .. Enumerable.Range(0, dependencies.Graph.VertexCount).Select(dependencies.Graph.InDegree),
        ];
        isDone = new bool[waitingFor.Length];
    }

    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = Walk(unit.Body) };

    private static Block Walk(Block block)
    {
        List<Operation> output = [],
            stretch = [];
        void Flush()
        {
            var reordered = stretch.Exists(operation => operation is Allocate)
                ? new Reordering(stretch).Schedule()
                : stretch;
            output.AddRange(Peak(reordered) < Peak(stretch) ? reordered : stretch);
            stretch = [];
        }

        foreach (var operation in block.Select(each => each.WithBlocks(Walk)))
        {
            // What follows a stop may rely on its not having happened, and a loop may never end.
            if (RegisterUse.Within(operation).Any(inner => inner is Stop or Loop or Invoke))
            {
                Flush();
                output.Add(operation);
                continue;
            }

            stretch.AddRange(
                operation switch
                {
                    Allocate allocate => allocate.Wires.Select(
                        Operation (wire) => allocate with { Wires = [wire] }
                    ),
                    Release release => release.Wires.Select(wire => release with { Wires = [wire] }),
                    Branch branch when branch.Then.Concat(branch.Else).All(inner => inner is Apply) =>
                    [
                        .. branch.Then.Select(gate => branch with { Then = [gate], Else = [] }),
                        .. branch.Else.Select(gate => branch with { Then = [], Else = [gate] }),
                    ],
                    _ => [operation],
                }
            );
        }

        Flush();
        return [.. output];
    }

    private static int Peak(List<Operation> stretch)
    {
        var live = 0;
        return stretch
            .Select(operation =>
                live +=
                    operation is Allocate ? 1
                    : operation is Release ? -1
                    : 0
            )
            .Append(0)
            .Max();
    }

    private bool IsAllocation(int vertex) => vertex < operations.Count && operations[vertex] is Allocate;

    private List<Operation> Schedule()
    {
        var all = Enumerable.Range(0, operations.Count).ToList();
        foreach (var vertex in all.Where(vertex => waitingFor[vertex] == 0 && !IsAllocation(vertex)))
            ready.Enqueue(vertex, vertex);
        RunReady();
        var needs = Needs();
        foreach (
            var goal in all.Where(vertex => operations[vertex] is Release)
                .OrderBy(vertex => needs[vertex])
                .Concat(all)
        )
            Reach(goal);
        return output;
    }

    /// <summary>How many allocations each vertex depends on.</summary>
    private int[] Needs()
    {
        var (needs, allocations) = (
            new int[isDone.Length],
            operations.Count(operation => operation is Allocate)
        );
        if ((long)allocations * needs.Length > MaxBits)
            return needs;
        var (sets, next) = (new ulong[needs.Length][], 0);
        foreach (var vertex in dependencies.InOrder)
        {
            var set = sets[vertex] = new ulong[allocations / 64 + 1];
            foreach (var earlier in dependencies.Graph.InEdges(vertex).Select(edge => sets[edge.Source]))
            {
                for (var i = 0; i < set.Length; i++)
                    set[i] |= earlier[i];
            }

            if (IsAllocation(vertex))
                set[next / 64] |= 1UL << (next++ % 64);
            needs[vertex] = set.Sum(BitOperations.PopCount);
        }

        return needs;
    }

    /// <summary>Runs all that a vertex depends on, depth first, with the allocations that it needs itself last.</summary>
    private void Reach(int goal)
    {
        for (Stack<int> pending = new([goal]); pending.TryPeek(out var vertex); )
        {
            if (!isDone[vertex] && waitingFor[vertex] > 0)
            {
                var sources = dependencies
                    .Graph.InEdges(vertex)
                    .Select(edge => edge.Source)
                    .Where(source => !isDone[source]);
                foreach (
                    var source in sources.OrderByDescending(IsNewWire).ThenByDescending(source => source)
                )
                    pending.Push(source);
                continue;
            }

            if (!isDone[pending.Pop()])
                ready.Enqueue(vertex, vertex);
            RunReady();
        }
    }

    /// <summary>Whether a vertex is an allocation, or one of the first few gates that act on its wire alone.</summary>
    private bool IsNewWire(int vertex)
    {
        for (
            var step = 0;
            step < 4 && dependencies.Graph.InDegree(vertex) == 1 && !IsAllocation(vertex);
            step++
        )
            vertex = dependencies.Graph.InEdge(vertex, 0).Source;
        return IsAllocation(vertex);
    }

    private void RunReady()
    {
        while (ready.TryDequeue(out var vertex, out _))
        {
            isDone[vertex] = true;
            if (vertex < operations.Count)
                output.Add(operations[vertex]);
            foreach (
                var next in dependencies
                    .Graph.OutEdges(vertex)
                    .Select(edge => edge.Target)
                    .Where(next => --waitingFor[next] == 0 && !IsAllocation(next))
            )
                ready.Enqueue(next, next < operations.Count ? next : -1);
        }
    }
}
