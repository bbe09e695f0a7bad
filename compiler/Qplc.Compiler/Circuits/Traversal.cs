namespace Qplc.Compiler.Circuits;

/// <summary>The ways to look into a block, and into the routines that it calls.</summary>
internal static class Traversal
{
    public static bool HasBlocks(this Operation operation) =>
        operation switch
        {
            Apply or Allocate or Release or Readout => false,
            Branch or Loop => true,
            Assign or Rename or Indexed or Stop or Invoke or Fence or ArrayAccess => false,
            _ => throw Unexpected.Kind(operation),
        };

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
        if (!block.Holds(OperationKinds.Call | OperationKinds.Nested))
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

    /// <summary>Every operation in the main body and in the routines that it calls.</summary>
    public static IEnumerable<Operation> AllOperations(this Block main) =>
        main.Bodies().SelectMany(body => body.Descendants());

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
