using Qplc.Compiler.Heap.Terms;
using Qplc.Language.Core;

namespace Qplc.Compiler.Heap.Dependence;

/// <summary>A slot of a value, or a decision, in a graph of what depends on what.</summary>
internal sealed class FlowNode
{
    private readonly List<FlowNode> dependants = [];

    /// <summary>A new node that depends on these.</summary>
    public static FlowNode After(params IEnumerable<FlowNode> sources)
    {
        FlowNode node = new();
        foreach (var source in sources)
            source.FlowTo(node);
        return node;
    }

    public void FlowTo(FlowNode dependant) => dependants.Add(dependant);

    public bool Reaches(FlowNode wanted)
    {
        HashSet<FlowNode> seen = [];
        Stack<FlowNode> pending = new([this]);
        while (pending.TryPop(out var node))
        {
            foreach (var dependant in node.dependants.Where(seen.Add))
                pending.Push(dependant);
        }

        return seen.Contains(wanted);
    }
}

/// <summary>A node for each slot of a value.</summary>
internal sealed record FlowValue(Shape Shape, ImmutableArray<FlowNode> Slots)
{
    /// <summary>A new value, each slot of which depends on these nodes.</summary>
    public static FlowValue New(Shape shape, params IEnumerable<FlowNode> sources) =>
        new(shape, [.. shape.Slots.Select(_ => FlowNode.After(sources))]);

    public static FlowValue Pair(FlowValue first, FlowValue second) =>
        new(new PairShape(first.Shape, second.Shape), [.. first.Slots, .. second.Slots]);

    public void FlowTo(FlowValue dependant)
    {
        foreach (var (source, target) in Slots.Zip(dependant.Slots))
            source.FlowTo(target);
    }

    public (FlowValue First, FlowValue Second) Split()
    {
        var pair = (PairShape)Shape;
        var middle = pair.First.Slots.Length;
        FlowValue first = new(pair.First, Slots[..middle]);
        FlowValue second = new(pair.Second, Slots[middle..]);
        return (first, second);
    }

    public FlowValue On(Side side)
    {
        var sum = (SumShape)Shape;
        return new(sum.On(side), Slots[sum.SlotsOf(side)]);
    }
}
