namespace Qplc.Compiler.Drawing.Pictures;

/// <summary>
/// Leaves out of a picture what would only clutter it: the resets before each qubit's first use, which
/// its label shows, and classical work on which nothing that is drawn depends.
/// </summary>
internal static class Relevance
{
    public static Block WithoutFirstResets(PlacedCircuit placed)
    {
        var used = placed.OnQubits().Inputs.ToHashSet();
        List<Operation> kept = [];
        foreach (var operation in placed.Body)
        {
            if (operation is not Allocate reset)
            {
                kept.Add(operation);
                used.UnionWith(RegisterUse.SelfAndDescendants(operation).SelectMany(part => part.OwnWires()));
            }
            else if (reset.Wires.Any(used.Contains))
            {
                kept.Add(reset with { Wires = [.. reset.Wires.Where(used.Contains)] });
            }
        }

        return [.. kept];
    }

    /// <param name="needed">The registers that the remaining operations read.</param>
    public static Block WithoutIdleLogic(Block block, out HashSet<Register> needed)
    {
        needed = [];
        while (true)
        {
            // An assignment late in a loop can feed one earlier in it, so one pass may not find all.
            var count = needed.Count;
            var pruned = Prune(block, needed);
            if (needed.Count == count)
                return pruned;
        }
    }

    private static Block Prune(Block block, HashSet<Register> needed)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Prune, block, needed);

        Stack<Operation> kept = [];
        foreach (var whole in block.Reverse())
        {
            var operation = whole.WithBlocks(inner => Prune(inner, needed));
            if (!IsDrawn(operation, needed))
                continue;
            kept.Push(operation);
            needed.UnionWith(RegisterUse.Reads(operation));
        }

        return [.. kept];
    }

    private static bool IsDrawn(Operation operation, HashSet<Register> needed) =>
        operation switch
        {
            Assign assign => needed.Contains(assign.Target),
            Branch or Loop => operation.Children().Any(),
            _ => true,
        };
}
