namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>
/// Propagates constants and copies, and replaces a branch whose condition is then known by the
/// arm that runs.
/// </summary>
/// <remarks><code>
/// b = m; if (b) { if (m) { A } else { B } }   =>   b = m; if (m) { A }
/// </code></remarks>
internal sealed class Propagation(OptimisationUnit unit, KnownValues known, bool dropsRedundantWrites)
{
    /// <summary>Fewer changes than this are passed on faster than the unit is searched.</summary>
    private const int MinChangesToPrune = 64;

    private LastMentions? lastMentions;

    /// <param name="startsAtZero">Whether a register that nothing has written holds zero.</param>
    /// <param name="dropsRedundantWrites">
    /// Whether to drop a write of the value that a register already has. Such writes show
    /// <see cref="Coalescing"/> where a value starts, so they must stay until it has last run.
    /// </param>
    public static OptimisationUnit Run(OptimisationUnit unit, bool startsAtZero, bool dropsRedundantWrites)
    {
        var known = new KnownValues(startsAtZero);
        List<Operation> body = [];
        new Propagation(unit, known, dropsRedundantWrites).RewriteBlock(unit.Body, body);

        // A routine's results must stay its registers.
        var results = unit.Results;
        if (unit.IsMain)
            results = [.. results.Select(result => known.Fold(result, max: 1))];
        return unit with { Body = [.. body], Results = results };
    }

    /// <summary>Returns whether any path reaches the end of the block.</summary>
    private bool RewriteBlock(Block block, List<Operation> output)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(RewriteBlock, block, output);

        foreach (var operation in block)
        {
            if (!RewriteOperation(operation, output))
                return false;
        }

        return true;
    }

    /// <summary>Returns whether any path gets past the operation.</summary>
    private bool RewriteOperation(Operation operation, List<Operation> output)
    {
        switch (operation)
        {
            case Apply or Fence or Allocate or Release or Rename:
                output.Add(operation);
                return true;
            case Readout or Invoke:
                known.Forget(RegisterUse.Writes(operation));
                output.Add(operation);
                return true;
            case Assign assign:
                RewriteAssign(assign, output);
                return true;
            case Indexed step:
                RewriteIndexed(step, output);
                return true;
            case Branch branch:
                return RewriteBranch(branch, output);
            case Loop loop:
                RewriteLoop(loop, output);
                return true;
            case Stop:
                output.Add(operation);
                return false;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private void RewriteAssign(Assign assign, List<Operation> output)
    {
        var target = assign.Target;
        var value = known.Fold(assign.Value, target.Max);
        if (dropsRedundantWrites && !target.IsFloat && value == known.Fold(target.Value, target.Max))
            return;

        known.Write(target, value);
        output.Add(assign with { Value = value });
    }

    private void RewriteIndexed(Indexed step, List<Operation> output)
    {
        // Indices that cannot be right are on a path that never runs.
        if (step.WithIndices(Fold) is { } folded)
            output.Add(folded.Simplified());
        known.Forget(RegisterUse.Writes(step));

        Number Fold(QubitChoice operand) => known.Fold(operand.Index, operand.Candidates.Length - 1);
    }

    private bool RewriteBranch(Branch branch, List<Operation> output)
    {
        var condition = known.Fold(branch.Condition);
        if (condition == Condition.True)
            return RewriteBlock(branch.Then, output);
        if (condition == Condition.False)
            return RewriteBlock(branch.Else, output);

        var then = RewriteAssuming(branch.Then, condition, holds: true);
        var otherwise = RewriteAssuming(branch.Else, condition, holds: false);
        output.Add(new Branch(condition, then.Body, otherwise.Body) { Span = branch.Span });

        Prune(then.Changes, branch);
        Prune(otherwise.Changes, branch);
        if (then.ReachesEnd && otherwise.ReachesEnd)
            Join(then, otherwise);
        else if (then.ReachesEnd)
            ContinueFrom(then, condition, holds: true);
        else
            ContinueFrom(otherwise, condition, holds: false);
        return then.ReachesEnd || otherwise.ReachesEnd;
    }

    /// <summary>
    /// Drops the changes that cannot matter after a branch. Each enclosing branch would pass them on
    /// again, which is quadratic in a deep nest.
    /// </summary>
    private void Prune(Dictionary<Register, Fact> changes, Branch branch)
    {
        if (changes.Count < MinChangesToPrune)
            return;

        lastMentions ??= new(unit);
        foreach (var register in changes.Keys)
        {
            if (!IsNamedLater(register) && !known.CopiesOf(register).Exists(IsNamedLater))
                changes.Remove(register);
        }

        bool IsNamedLater(Register register) => lastMentions.IsAfter(register, branch);
    }

    private void Join(RewrittenBlock then, RewrittenBlock otherwise)
    {
        foreach (var register in then.Changes.Keys.Union(otherwise.Changes.Keys))
        {
            var afterThen = then.Changes.GetValueOrDefault(register, known[register]);
            var afterElse = otherwise.Changes.GetValueOrDefault(register, known[register]);
            var joined = Fact.Join(afterThen, afterElse);

            // A change is joined again at each enclosing branch, which is quadratic in a deep nest.
            if (!joined.IsInert || !known[register].IsInert)
                known[register] = joined;
        }
    }

    /// <summary>When the other arm always stops, all that this arm knows holds afterwards.</summary>
    private void ContinueFrom(RewrittenBlock arm, Condition condition, bool holds)
    {
        known.Assume(condition, holds);
        foreach (var (register, fact) in arm.Changes)
            known[register] = fact;
    }

    private void RewriteLoop(Loop loop, List<Operation> output)
    {
        if (known.Fold(loop.Condition) == Condition.False)
            return;

        known.Forget(RegisterUse.WritesWithin(loop));
        var condition = known.Fold(loop.Condition);
        var rewritten = RewriteAssuming(loop.Body, condition, holds: true);
        output.Add(loop with { Condition = condition, Body = rewritten.Body });
        known.Assume(condition, holds: false);
    }

    /// <summary>Rewrites an arm or a loop's body, and leaves what is known as it was.</summary>
    private RewrittenBlock RewriteAssuming(Block block, Condition condition, bool holds)
    {
        var beforeAssumption = known.Checkpoint;
        known.Assume(condition, holds);

        var beforeBlock = known.Checkpoint;
        List<Operation> body = [];
        var reachesEnd = RewriteBlock(block, body);
        var changes = known.RollBack(beforeBlock);

        known.RollBack(beforeAssumption);
        return new RewrittenBlock([.. body], reachesEnd, changes);
    }

    /// <param name="Changes">The facts at the end of the block that differ from its start.</param>
    private sealed record RewrittenBlock(Block Body, bool ReachesEnd, Dictionary<Register, Fact> Changes);
}
