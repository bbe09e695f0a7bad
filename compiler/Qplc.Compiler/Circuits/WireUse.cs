using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Qplc.Compiler.Circuits;

internal static class WireUse
{
    /// <summary>Passes ask at every level of nesting, which would be quadratic without this.</summary>
    private static readonly ConditionalWeakTable<Operation[], Wire[]> Known = [];

    /// <summary>The wires that an operation names by itself, leaving aside the blocks inside it.</summary>
    public static ImmutableArray<Wire> OwnWires(this Operation operation) =>
        operation switch
        {
            Apply gate => gate.Wires,
            Allocate allocate => allocate.Wires,
            Release release => release.Wires,
            Readout readout => [readout.Wire],
            SwapAt swap => [swap.Wire, .. swap.Candidates],
            Rename rename =>
            [
                .. rename.Pairs.Select(pair => pair.From),
                .. rename.Pairs.Select(pair => pair.To),
            ],
            Invoke call => [.. call.Inputs, .. call.Outputs],
            _ => [],
        };

    /// <summary>The wires that an operation names at any depth, but for those that live wholly inside it.</summary>
    public static ImmutableArray<Wire> AllWires(this Operation operation) =>
        operation switch
        {
            Branch { Then: [Apply only], Else.IsEmpty: true } => only.Wires,
            Branch branch => [.. Outer(branch.Then).Union(Outer(branch.Else))],
            Loop loop => [.. Outer(loop.Body)],
            _ => operation.OwnWires(),
        };

    private static Wire[] Outer(Block block) =>
        DeepStack.IsLow ? DeepStack.Continue(Outer, block)
        : block.Any(operation => operation is Branch or Loop)
            ? Known.GetValue(ImmutableCollectionsMarshal.AsArray(block)!, Find)
        : Find(ImmutableCollectionsMarshal.AsArray(block)!);

    private static Wire[] Find(Operation[] block)
    {
        OrderedDictionary<Wire, (bool IsMadeHere, bool IsGone)> wires = [];
        foreach (var operation in block)
        {
            foreach (var wire in operation.AllWires())
                wires[wire] = (
                    wires.TryGetValue(wire, out var seen) ? seen.IsMadeHere : operation is Allocate,
                    operation is Release
                );
        }

        return [.. wires.Where(wire => wire.Value is not (true, true)).Select(wire => wire.Key)];
    }
}
