using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Qplc.Compiler.Circuits;

/// <summary>The ways to look into a block, and into the routines that it calls.</summary>
internal static class Traversal
{
    /// <summary>A shorter block is scanned faster than it is looked up.</summary>
    private const int MinRememberedLength = 1000;

    /// <summary>Most passes start by asking what the body holds, and hand it on if it is nothing of theirs.</summary>
    private static readonly ConditionalWeakTable<Operation[], StrongBox<Contents>> Remembered = [];

    /// <summary>The most complex kind of operation in a block.</summary>
    private enum Contents
    {
        Plain,
        Calls,
        Blocks,
    }

    public static bool HasBlocks(this Operation operation) =>
        operation switch
        {
            Apply or Allocate or Release or Readout => false,
            Branch or Loop => true,
            Assign or Rename or Indexed or Stop or Invoke or Fence or ArrayAccess => false,
            _ => throw Unexpected.Kind(operation),
        };

    /// <summary>Whether no operation in the block has a block inside it.</summary>
    public static bool IsFlat(this Block block) => ContentsOf(block) != Contents.Blocks;

    /// <summary>The operations in the blocks directly inside an operation.</summary>
    public static IEnumerable<Operation> Children(this Operation operation)
    {
        Stack<Block> blocks = [];
        if (operation.HasBlocks())
            PushBlocks(operation, blocks);
        return blocks.SelectMany(block => block);
    }

    /// <summary>Every call in a block, at any depth, in no particular order.</summary>
    public static IEnumerable<Invoke> Calls(this Block block)
    {
        if (ContentsOf(block) == Contents.Plain)
            yield break;

        foreach (var operation in block.Descendants())
        {
            if (operation is Invoke call)
                yield return call;
        }
    }

    /// <summary>Every operation in a block, at any depth, in no particular order.</summary>
    public static IEnumerable<Operation> Descendants(this Block block)
    {
        if (block.IsFlat())
            return block;
        return NestedDescendants(block);
    }

    /// <summary>The routines that a block calls, even through others, callees first.</summary>
    public static List<Routine> Routines(this Block block)
    {
        List<Routine> ordered = [];
        AddRoutines(block, [], ordered);
        return ordered;
    }

    /// <summary>The body of each routine that the main body calls, then the main body.</summary>
    public static IEnumerable<Block> Bodies(this Block main) =>
        main.Routines().Select(routine => routine.Body).Append(main);

    private static Contents ContentsOf(Block block)
    {
        var operations = ImmutableCollectionsMarshal.AsArray(block)!;
        if (operations.Length < MinRememberedLength)
            return Scan(operations);
        return Remembered.GetValue(operations, static operations => new(Scan(operations))).Value;
    }

    private static Contents Scan(Operation[] block)
    {
        var contents = Contents.Plain;
        foreach (var operation in block)
        {
            if (operation.HasBlocks())
                return Contents.Blocks;
            if (operation is Invoke)
                contents = Contents.Calls;
        }

        return contents;
    }

    private static IEnumerable<Operation> NestedDescendants(Block root)
    {
        Stack<Block> pending = new([root]);
        while (pending.TryPop(out var block))
        {
            foreach (var operation in block)
            {
                yield return operation;
                if (operation.HasBlocks())
                    PushBlocks(operation, pending);
            }
        }
    }

    private static void PushBlocks(Operation operation, Stack<Block> pending)
    {
        switch (operation)
        {
            case Branch branch:
                pending.Push(branch.Else);
                pending.Push(branch.Then);
                break;
            case Loop loop:
                pending.Push(loop.Body);
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private static void AddRoutines(Block body, HashSet<Routine> seen, List<Routine> ordered)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => AddRoutines(body, seen, ordered));
            return;
        }

        foreach (var call in body.Calls())
        {
            if (!seen.Add(call.Routine))
                continue;
            AddRoutines(call.Routine.Body, seen, ordered);
            ordered.Add(call.Routine);
        }
    }
}
