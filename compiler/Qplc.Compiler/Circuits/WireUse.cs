using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Qplc.Compiler.Circuits;

/// <summary>Finds the wires that an operation names.</summary>
internal static class WireUse
{
    /// <summary>
    /// The free wires of each block that has blocks inside it. Passes ask at every level of
    /// nesting, which would take quadratic time without this.
    /// </summary>
    private static readonly ConditionalWeakTable<Operation[], Wire[]> Cache = [];

    /// <summary>The wires that an operation names itself, without the blocks inside it.</summary>
    public static ImmutableArray<Wire> OwnWires(this Operation operation) =>
        operation switch
        {
            Apply gate => gate.Wires,
            Fence fence => fence.Wires,
            Allocate allocate => allocate.Wires,
            Release release => release.Wires,
            Readout readout => [readout.Wire],
            SwapAt swap => [swap.Wire, .. swap.Candidates],
            Rename rename => [.. rename.OldNames(), .. rename.NewNames()],
            Invoke call => [.. call.Inputs, .. call.Outputs],
            Assign or Branch or Loop or Stop => [],
            _ => throw Unexpected.Kind(operation),
        };

    /// <summary>
    /// The wires that an operation names at any depth, except those that are both allocated and
    /// released inside it.
    /// </summary>
    public static ImmutableArray<Wire> AllWires(this Operation operation)
    {
        if (!operation.HasBlocks())
            return operation.OwnWires();

        return operation switch
        {
            Branch { Then: [Apply only], Else.IsEmpty: true } => only.Wires,
            Branch branch => [.. FreeWires(branch.Then).Union(FreeWires(branch.Else))],
            Loop loop => [.. FreeWires(loop.Body)],
            _ => throw Unexpected.Kind(operation),
        };
    }

    public static IEnumerable<Wire> OldNames(this Rename rename) => rename.Pairs.Select(pair => pair.From);

    public static IEnumerable<Wire> NewNames(this Rename rename) => rename.Pairs.Select(pair => pair.To);

    private static Wire[] FreeWires(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(FreeWires, block);

        var operations = ImmutableCollectionsMarshal.AsArray(block)!;
        if (block.IsFlat())
            return FindFreeWires(operations);
        return Cache.GetValue(operations, FindFreeWires);
    }

    private static Wire[] FindFreeWires(Operation[] block)
    {
        OrderedDictionary<Wire, Lifetime> lifetimes = [];
        foreach (var operation in block)
        {
            foreach (var wire in operation.AllWires())
            {
                var startsHere = operation is Allocate;
                if (lifetimes.TryGetValue(wire, out var earlier))
                    startsHere = earlier.StartsInBlock;
                lifetimes[wire] = new(startsHere, EndsInBlock: operation is Release);
            }
        }

        var free = lifetimes.Where(entry => !entry.Value.IsLocal);
        return [.. free.Select(entry => entry.Key)];
    }

    private readonly record struct Lifetime(bool StartsInBlock, bool EndsInBlock)
    {
        public bool IsLocal => StartsInBlock && EndsInBlock;
    }
}
