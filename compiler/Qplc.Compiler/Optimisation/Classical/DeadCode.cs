namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>
/// Drops the assignments that nothing later reads, and the branches that this leaves empty. A loop
/// always stays, because it may never end.
/// </summary>
/// <remarks><code>
/// if (m) { unused = true } else { unused = false }; h q   =>   h q
/// </code></remarks>
/// <param name="readLater">Grows as the pass walks backwards from the results.</param>
internal sealed class DeadCode(HashSet<Register> readLater)
{
    public static OptimisationUnit Run(OptimisationUnit unit)
    {
        var readAtEnd = unit.Results.SelectMany(RegisterUse.Reads).ToHashSet();
        return unit with { Body = new DeadCode(readAtEnd).RewriteBlock(unit.Body) };
    }

    private Block RewriteBlock(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(RewriteBlock, block);

        var kept = new Stack<Operation>();
        for (var index = block.Length - 1; index >= 0; index--)
        {
            var operation = RewriteOperation(block[index]);
            if (IsDead(operation))
                continue;

            readLater.UnionWith(RegisterUse.Reads(operation));
            kept.Push(operation);
        }

        return [.. kept];
    }

    private Operation RewriteOperation(Operation operation)
    {
        if (operation is Branch branch)
            return RewriteBranch(branch);
        if (operation is Loop loop)
            return RewriteLoop(loop);
        return operation;
    }

    private Branch RewriteBranch(Branch branch)
    {
        var otherwise = RewriteBlock(branch.Else);
        var then = RewriteBlock(branch.Then);
        return branch with { Then = then, Else = otherwise };
    }

    private Loop RewriteLoop(Loop loop)
    {
        // The next iteration may read whatever the loop reads anywhere.
        readLater.UnionWith(RegisterUse.SelfAndDescendants(loop).SelectMany(RegisterUse.Reads));
        return loop with { Body = RewriteBlock(loop.Body) };
    }

    private bool IsDead(Operation operation) =>
        operation switch
        {
            Apply or Fence or Readout or Indexed or Loop or Stop or Invoke => false,
            Assign assign => !readLater.Contains(assign.Target),
            Allocate allocate => allocate.Wires.IsEmpty,
            Release release => release.Wires.IsEmpty,
            Rename rename => rename.Pairs.IsEmpty,
            Branch branch => branch.Then.IsEmpty && branch.Else.IsEmpty,
            _ => throw Unexpected.Kind(operation),
        };
}
