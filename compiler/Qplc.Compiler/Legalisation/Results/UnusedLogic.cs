namespace Qplc.Compiler.Legalisation.Results;

/// <summary>
/// Removes the assignments, branches and loops that fed only the results which are now left to the
/// layout. It walks backwards, and keeps whatever writes a register that is read later.
/// </summary>
/// <param name="finiteLoops">The loops that touch no qubit and are known to end. Others stay.</param>
internal sealed class UnusedLogic(HashSet<Register> readLater, HashSet<Operation> finiteLoops)
{
    public static Block Remove(
        Block body,
        ImmutableArray<Condition> result,
        HashSet<Operation> finiteLoops
    ) => new UnusedLogic([.. result.SelectMany(RegisterUse.Reads)], finiteLoops).Rewrite(body);

    private Block Rewrite(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Rewrite, block);

        Stack<Operation> kept = [];
        for (var i = block.Length - 1; i >= 0; i--)
        {
            if (Rewrite(block[i]) is { } operation)
                kept.Push(operation);
        }

        return [.. kept];
    }

    /// <summary>Returns null for an operation that is not needed.</summary>
    private Operation? Rewrite(Operation operation)
    {
        if (operation is Branch branch)
            return RewriteBranch(branch);

        var parts = RegisterUse.SelfAndDescendants(operation);
        var isOnlyLogic = operation is Assign || finiteLoops.Contains(operation);
        if (isOnlyLogic && !readLater.Overlaps(parts.SelectMany(RegisterUse.Writes)))
            return null;

        readLater.UnionWith(parts.SelectMany(RegisterUse.Reads));
        return operation;
    }

    private Branch? RewriteBranch(Branch branch)
    {
        var otherwise = Rewrite(branch.Else);
        var then = Rewrite(branch.Then);
        if (then.IsEmpty && otherwise.IsEmpty)
            return null;

        readLater.UnionWith(RegisterUse.Reads(branch));
        return branch with { Then = then, Else = otherwise };
    }
}
