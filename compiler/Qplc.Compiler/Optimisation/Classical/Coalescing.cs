namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>
/// Computes a value straight into the register that it is copied to. The source must live wholly
/// in the copy's block and end at the copy, and the target must be unused meanwhile. Comparing
/// positions in the text shows both, so no interference graph is built.
/// </summary>
/// <remarks><code>
/// m = measure q; b = m   =>   b = measure q
/// t = n + 1; n = t       =>   n = n + 1
/// </code></remarks>
internal sealed class Coalescing(LiveRanges ranges)
{
    private readonly Dictionary<Register, Register> mergedInto = [];

    public static OptimisationUnit Run(OptimisationUnit unit)
    {
        var pass = new Coalescing(LiveRanges.Of(unit));
        pass.MergeCopies();
        if (pass.mergedInto.Count == 0)
            return unit;

        pass.ShortenChains();
        return unit with { Body = pass.RewriteBlock(unit.Body) };
    }

    /// <summary>
    /// Copies are taken in order. So whatever has been merged into a register lies before one of
    /// that register's own uses, and its list of uses needs no update.
    /// </summary>
    private void MergeCopies()
    {
        foreach (var copy in ranges.Copies)
        {
            var fits = copy.Source.Max <= copy.Target.Max;
            if (fits && IsSourceTemporary(copy) && IsTargetFree(copy))
                Merge(copy);
        }
    }

    /// <summary>Whether the source is born in the copy's block and dies at the copy.</summary>
    private bool IsSourceTemporary(LiveRanges.Copy copy)
    {
        var source = ranges[copy.Source];
        return source.Start > copy.BlockStart
            && source.Uses[^1] == copy.ReadAt
            && source.LoopDepth == copy.LoopDepth
            && !source.MayBeReadUnwritten;
    }

    /// <summary>Whether the target goes unused between the source's first use and the copy.</summary>
    private bool IsTargetFree(LiveRanges.Copy copy)
    {
        var uses = ranges[copy.Target].Uses;
        var previous = uses.BinarySearch(copy.WrittenAt) - 1;
        return previous < 0 || uses[previous] < ranges[copy.Source].Start;
    }

    private void Merge(LiveRanges.Copy copy)
    {
        mergedInto[copy.Source] = copy.Target;

        var source = ranges[copy.Source];
        var target = ranges[copy.Target];
        if (source.Start < target.Start)
        {
            target.Start = source.Start;
            target.LoopDepth = source.LoopDepth;
        }
    }

    /// <summary>
    /// Points each merged register at the end of its chain. A target is merged after its sources,
    /// so in reverse order one step is enough for each.
    /// </summary>
    private void ShortenChains()
    {
        foreach (var copy in ranges.Copies.Reverse())
        {
            if (mergedInto.TryGetValue(copy.Source, out var target))
                mergedInto[copy.Source] = Representative(target);
        }
    }

    private Register Representative(Register register) => mergedInto.GetValueOrDefault(register, register);

    private Block RewriteBlock(Block block)
    {
        var rewritten = block.Select(RewriteOperation);
        return [.. rewritten.Where(operation => !IsSelfCopy(operation))];
    }

    private Operation RewriteOperation(Operation operation) =>
        operation.WithRegisters(Representative).WithBlocks(RewriteBlock);

    private static bool IsSelfCopy(Operation operation) =>
        operation is Assign assign && RegisterUse.CopiedRegister(assign.Value) == assign.Target;
}
