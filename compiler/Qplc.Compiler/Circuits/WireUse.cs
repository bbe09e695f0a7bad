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
    private static readonly ConditionalWeakTable<Operation[], Lifetime[]> Cache = [];

    /// <summary>The wires that an operation names itself, without the blocks inside it.</summary>
    public static ImmutableArray<Wire> OwnWires(this Operation operation) =>
        operation switch
        {
            Apply gate => gate.Wires,
            Fence fence => fence.Wires,
            Allocate allocate => allocate.Wires,
            Release release => release.Wires,
            Readout readout => [readout.Wire],
            Indexed step => step.Candidates,
            Rename rename => [.. rename.OldNames(), .. rename.NewNames()],
            Invoke call => [.. call.Inputs, .. call.Outputs],
            Assign or ArrayAccess or Branch or Loop or Stop => [],
            _ => throw Unexpected.Kind(operation),
        };

    /// <summary>
    /// The wires that an operation names at any depth, except those whose names both start and
    /// end inside it.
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

    private static IEnumerable<Wire> FreeWires(Block block) => Lifetimes(block).Select(entry => entry.Wire);

    /// <summary>Of the wires that the block names, those that are live before it or after it.</summary>
    private static Lifetime[] Lifetimes(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Lifetimes, block);

        var operations = ImmutableCollectionsMarshal.AsArray(block)!;
        if (block.IsFlat())
            return FindLifetimes(operations);
        return Cache.GetValue(operations, FindLifetimes);
    }

    private static Lifetime[] FindLifetimes(Operation[] block)
    {
        OrderedDictionary<Wire, Lifetime> lifetimes = [];
        foreach (var use in block.SelectMany(LifetimesIn))
        {
            if (lifetimes.TryGetValue(use.Wire, out var earlier))
                lifetimes[use.Wire] = earlier with { Ends = use.Ends };
            else
                lifetimes[use.Wire] = use;
        }

        return [.. lifetimes.Values.Where(lifetime => !(lifetime.Starts && lifetime.Ends))];
    }

    private static IEnumerable<Lifetime> LifetimesIn(Operation operation) =>
        operation switch
        {
            Allocate allocate => allocate.Wires.Select(Starting),
            Release release => release.Wires.Select(Ending),
            Rename rename => rename.OldNames().Select(Ending).Concat(rename.NewNames().Select(Starting)),
            Branch branch => InEitherArm(branch),
            _ => operation.AllWires().Select(wire => new Lifetime(wire, Starts: false, Ends: false)),
        };

    private static Lifetime Starting(Wire wire) => new(wire, Starts: true, Ends: false);

    private static Lifetime Ending(Wire wire) => new(wire, Starts: false, Ends: true);

    /// <summary>One arm may end a wire only because it stops, so both must end it.</summary>
    private static Lifetime[] InEitherArm(Branch branch)
    {
        OrderedDictionary<Wire, Lifetime> merged = [];
        var inElse = Lifetimes(branch.Else);
        var endedByElse = inElse.Where(use => use.Ends).Select(use => use.Wire).ToHashSet();
        foreach (var use in Lifetimes(branch.Then))
            merged[use.Wire] = use with { Ends = use.Ends && endedByElse.Contains(use.Wire) };
        foreach (var use in inElse)
            merged.TryAdd(use.Wire, use with { Ends = false });
        return [.. merged.Values];
    }

    /// <param name="Starts">Whether the wire is introduced before anything else names it.</param>
    /// <param name="Ends">Whether the last thing that names it releases it, or renames it away.</param>
    private readonly record struct Lifetime(Wire Wire, bool Starts, bool Ends);
}
