using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Qplc.Compiler.Circuits;

/// <summary>The kinds of operation that a pass may be looking for.</summary>
[Flags]
internal enum OperationKinds
{
    None = 0,
    Swap = 1,
    VacantWires = 2,
    Release = 4,
    Rename = 8,
    Stop = 16,
    Call = 32,

    /// <summary>A branch or a loop.</summary>
    Nested = 64,

    /// <summary>An assignment, an access to an array, or a step at a run-time index.</summary>
    Computation = 128,
}

/// <summary>
/// Says what a block holds. Most passes start by asking, and hand the block on if it is nothing of
/// theirs, so the answer for a long block is remembered.
/// </summary>
internal static class Contents
{
    /// <summary>A shorter block is scanned faster than it is looked up.</summary>
    private const int MinRememberedLength = 1000;

    private static readonly ConditionalWeakTable<Operation[], StrongBox<OperationKinds>> Remembered = [];

    /// <summary>Whether no operation in the block has a block inside it.</summary>
    public static bool IsFlat(this Block block) => !block.Holds(OperationKinds.Nested);

    /// <summary>Whether one of the block's own operations is of one of these kinds.</summary>
    public static bool Holds(this Block block, OperationKinds kinds)
    {
        var operations = ImmutableCollectionsMarshal.AsArray(block)!;
        if (operations.Length >= MinRememberedLength)
            return (Remembered.GetValue(operations, Scan).Value & kinds) != 0;

        foreach (var operation in operations)
        {
            if ((KindOf(operation) & kinds) != 0)
                return true;
        }

        return false;
    }

    /// <summary>The same, for the operations at any depth.</summary>
    public static bool HoldsAnywhere(this Block block, OperationKinds kinds)
    {
        if (block.IsFlat())
            return block.Holds(kinds);
        return block.Descendants().Any(operation => (KindOf(operation) & kinds) != 0);
    }

    private static StrongBox<OperationKinds> Scan(Operation[] block)
    {
        var kinds = OperationKinds.None;
        foreach (var operation in block)
            kinds |= KindOf(operation);
        return new(kinds);
    }

    private static OperationKinds KindOf(Operation operation) =>
        operation switch
        {
            Apply { Gate: StandardGate.Swap } => OperationKinds.Swap,
            Allocate { IsVacant: true } => OperationKinds.VacantWires,
            Apply or Allocate or Readout or Fence => OperationKinds.None,
            Release => OperationKinds.Release,
            Rename => OperationKinds.Rename,
            Stop => OperationKinds.Stop,
            Invoke => OperationKinds.Call,
            Branch or Loop => OperationKinds.Nested,
            Assign or Indexed or ArrayAccess => OperationKinds.Computation,
            _ => throw Unexpected.Kind(operation),
        };
}
