using System.Numerics;

namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>
/// Greedy list scheduling for few live qubits. Whatever needs no new qubit runs at once. A qubit
/// is allocated only on the way to a release, and the releases that need fewest qubits go first.
/// </summary>
internal sealed class Scheduler
{
    /// <summary>
    /// Counting the qubits that each release needs takes a bit for each pair of a vertex and an
    /// allocation. Past this many bits, the releases keep their order.
    /// </summary>
    private const long MaxBits = 1L << 30;

    private const int BitsPerWord = 64;

    /// <summary>How many gates after its allocation a wire still counts as newly prepared.</summary>
    private const int MaxPreparationLength = 4;

    private readonly List<Operation> operations;
    private readonly DependencyGraph graph;
    private readonly int[] unscheduledPredecessors;
    private readonly bool[] isScheduled;

    /// <summary>The vertices that may run now. The earliest in the original order goes first.</summary>
    private readonly PriorityQueue<int, int> ready = new();

    private readonly List<Operation> output = [];

    private Scheduler(List<Operation> operations, DependencyGraph graph)
    {
        this.operations = operations;
        this.graph = graph;
        var vertices = Enumerable.Range(0, graph.VertexCount);
        unscheduledPredecessors = [.. vertices.Select(graph.PredecessorCount)];
        isScheduled = new bool[graph.VertexCount];
    }

    /// <summary>Each allocation and each release in the list must be of one wire.</summary>
    public static List<Operation> Schedule(List<Operation> operations, DependencyGraph graph) =>
        new Scheduler(operations, graph).ScheduleAll();

    private List<Operation> ScheduleAll()
    {
        var vertices = Enumerable.Range(0, operations.Count);
        foreach (var vertex in vertices.Where(CanRunWithoutAllocating))
            ready.Enqueue(vertex, vertex);
        RunReady();

        var qubitsNeeded = CountAllocationsNeeded();
        var releases = vertices.Where(vertex => operations[vertex] is Release);
        foreach (var release in releases.OrderBy(vertex => qubitsNeeded[vertex]))
            ScheduleUpTo(release);
        foreach (var vertex in vertices)
            ScheduleUpTo(vertex);
        return output;
    }

    /// <summary>For each vertex, how many allocations it depends on, directly or not.</summary>
    private int[] CountAllocationsNeeded()
    {
        var counts = new int[graph.VertexCount];
        var allocationCount = operations.Count(operation => operation is Allocate);
        if ((long)allocationCount * graph.VertexCount > MaxBits)
            return counts;

        var bitSets = new ulong[graph.VertexCount][];
        var nextBit = 0;
        foreach (var vertex in graph.TopologicalOrder)
        {
            var bits = new ulong[allocationCount / BitsPerWord + 1];
            foreach (var predecessor in graph.Predecessors(vertex))
                UnionWith(bits, bitSets[predecessor]);

            if (IsAllocation(vertex))
            {
                bits[nextBit / BitsPerWord] |= 1UL << (nextBit % BitsPerWord);
                nextBit++;
            }

            bitSets[vertex] = bits;
            counts[vertex] = bits.Sum(BitOperations.PopCount);
        }

        return counts;
    }

    private static void UnionWith(ulong[] bits, ulong[] other)
    {
        for (var word = 0; word < bits.Length; word++)
            bits[word] |= other[word];
    }

    /// <summary>Runs a vertex, after running all that it depends on, depth first.</summary>
    private void ScheduleUpTo(int goal)
    {
        var pending = new Stack<int>([goal]);
        while (pending.TryPeek(out var vertex))
        {
            if (isScheduled[vertex])
            {
                pending.Pop();
            }
            else if (unscheduledPredecessors[vertex] > 0)
            {
                PushPredecessors(vertex, pending);
            }
            else
            {
                ready.Enqueue(vertex, vertex);
                RunReady();
            }
        }
    }

    /// <summary>New wires are pushed first, so that they are allocated last.</summary>
    private void PushPredecessors(int vertex, Stack<int> pending)
    {
        var predecessors = graph
            .Predecessors(vertex)
            .Where(predecessor => !isScheduled[predecessor])
            .OrderByDescending(PreparesNewWire)
            .ThenByDescending(predecessor => predecessor);
        foreach (var predecessor in predecessors)
            pending.Push(predecessor);
    }

    /// <summary>Whether a vertex is an allocation, or one of the first gates on its wire alone.</summary>
    private bool PreparesNewWire(int vertex)
    {
        for (var step = 0; step < MaxPreparationLength; step++)
        {
            if (IsAllocation(vertex) || graph.PredecessorCount(vertex) != 1)
                break;
            vertex = graph.FirstPredecessor(vertex);
        }

        return IsAllocation(vertex);
    }

    /// <summary>Runs the ready vertices, and all that they make ready, except allocations.</summary>
    private void RunReady()
    {
        while (ready.TryDequeue(out var vertex, out _))
        {
            isScheduled[vertex] = true;
            if (!graph.IsBarrier(vertex))
                output.Add(operations[vertex]);

            foreach (var successor in graph.Successors(vertex))
            {
                unscheduledPredecessors[successor]--;
                if (CanRunWithoutAllocating(successor))
                    ready.Enqueue(successor, Priority(successor));
            }
        }
    }

    /// <summary>A barrier goes before any operation, since it may hold back an earlier one.</summary>
    private int Priority(int vertex) => graph.IsBarrier(vertex) ? -1 : vertex;

    private bool CanRunWithoutAllocating(int vertex) =>
        unscheduledPredecessors[vertex] == 0 && !IsAllocation(vertex);

    private bool IsAllocation(int vertex) => !graph.IsBarrier(vertex) && operations[vertex] is Allocate;
}
