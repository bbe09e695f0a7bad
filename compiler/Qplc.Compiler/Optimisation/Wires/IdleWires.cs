namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>Drops each wire that is released before anything has used it.</summary>
/// <remarks><code>allocate a, b; h a; release b   =>   allocate a; h a</code></remarks>
internal static class IdleWires
{
    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = RewriteBlock(unit.Body) };

    private static Block RewriteBlock(Block block)
    {
        if (!block.IsFlat())
            block = ImmutableArray.CreateRange(block, operation => operation.WithBlocks(RewriteBlock));
        else if (!block.Holds(OperationKinds.Release))
            return block;

        var idle = FindIdleMentions(block);
        if (idle.Count == 0 && !block.Any(IsEmpty))
            return block;

        var output = ImmutableArray.CreateBuilder<Operation>(block.Length);
        for (var index = 0; index < block.Length; index++)
        {
            var operation = block[index];
            if (operation is Allocate or Release)
                operation = WithoutIdleWires(operation, index, idle);
            if (!IsEmpty(operation))
                output.Add(operation);
        }

        return output.DrainToImmutable();
    }

    /// <summary>The allocation and the release of each idle wire.</summary>
    private static HashSet<Mention> FindIdleMentions(Block block)
    {
        HashSet<Mention> idle = [];
        Dictionary<Wire, int> unusedSince = [];
        for (var index = 0; index < block.Length; index++)
        {
            var operation = block[index];
            if (operation is Allocate allocate)
            {
                foreach (var wire in allocate.Wires)
                    unusedSince[wire] = index;
                continue;
            }

            if (unusedSince.Count == 0)
                continue;

            foreach (var wire in operation.AllWires())
            {
                var wasUnused = unusedSince.Remove(wire, out var allocatedAt);
                if (wasUnused && operation is Release)
                {
                    idle.Add(new Mention(allocatedAt, wire));
                    idle.Add(new Mention(index, wire));
                }
            }
        }

        return idle;
    }

    private static Operation WithoutIdleWires(Operation operation, int index, HashSet<Mention> idle)
    {
        var kept = operation.OwnWires().RemoveAll(wire => idle.Contains(new(index, wire)));
        return operation switch
        {
            Allocate allocate => allocate with { Wires = kept },
            Release release => release with { Wires = kept },
            _ => throw Unexpected.Kind(operation),
        };
    }

    private static bool IsEmpty(Operation operation) =>
        operation is Allocate { Wires.IsEmpty: true } or Release { Wires.IsEmpty: true };

    /// <summary>A wire, as named by the operation at an index of the block.</summary>
    private readonly record struct Mention(int Index, Wire Wire);
}
