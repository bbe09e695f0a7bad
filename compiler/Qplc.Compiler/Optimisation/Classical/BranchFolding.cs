namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>
/// Removes branches in three ways: it fuses neighbours that test the same condition, threads a
/// branch into the one that decides it, and turns a branch that only sets a flag into an assignment.
/// </summary>
/// <remarks><code>
/// if (c) { A }; if (c) { B } else { C }
///   =>   if (c) { A; B } else { C }
/// if (c) { A; t = true } else { B; t = false }; if (t) { C } else { D }
///   =>   if (c) { A; t = true; C } else { B; t = false; D }
/// if (c) { t = true } else { t = false }
///   =>   t = c
/// </code></remarks>
internal sealed class BranchFolding(bool targetHasAssignment)
{
    /// <summary>Each fusion copies the arms, so without a limit a long chain is quadratic.</summary>
    private const int MaxFusedLength = 1000;

    public static OptimisationUnit Run(OptimisationUnit unit, bool targetHasAssignment)
    {
        var pass = new BranchFolding(targetHasAssignment);
        return unit with { Body = pass.RewriteBlock(unit.Body) };
    }

    private Block RewriteBlock(Block block)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(RewriteBlock, block);

        // One delegate serves the whole block.
        Func<Block, Block> rewriteBlock = RewriteBlock;
        var output = new List<Operation>(block.Length);
        foreach (var operation in block)
        {
            var rewritten = operation.WithBlocks(rewriteBlock);
            if (rewritten is Branch branch)
                rewritten = Simplify(branch);
            Append(output, rewritten);
        }

        return [.. output];
    }

    private Operation Simplify(Branch branch)
    {
        if (AsAssignment(branch) is { } assign)
            return assign;
        if (!branch.Then.IsEmpty)
            return branch;
        return new Branch(!branch.Condition, branch.Else, []) { Span = branch.Span };
    }

    /// <summary>The assignment that replaces a branch whose arms only set one flag.</summary>
    private Assign? AsAssignment(Branch branch)
    {
        if (branch.Then is not [Assign { Value: Truth thenValue } then])
            return null;
        if (branch.Else is not [Assign { Value: Truth elseValue } otherwise])
            return null;
        if (then.Target != otherwise.Target)
            return null;

        // A target with no assignment would have to compute a compound condition on qubits.
        if (!targetHasAssignment && AsFlagTest(branch.Condition) is null)
            return null;

        var value = Choose(branch.Condition, thenValue, elseValue);
        return new Assign(then.Target, value) { Span = branch.Span };
    }

    private static Condition Choose(Condition condition, Truth ifTrue, Truth ifFalse)
    {
        if (ifTrue == ifFalse)
            return ifTrue;
        return ifTrue.Value ? condition : !condition;
    }

    /// <summary>Adds an operation, merging it into the last one if both are branches that allow it.</summary>
    private static void Append(List<Operation> output, Operation operation)
    {
        if (operation is Branch second && output is [.., Branch first])
        {
            var merged = Fuse(first, second) ?? Thread(first, second);
            if (merged is not null)
            {
                output[^1] = merged;
                return;
            }
        }

        output.Add(operation);
    }

    /// <summary>One branch for two that test the same condition, or opposite ones.</summary>
    private static Branch? Fuse(Branch first, Branch second)
    {
        var isSame = first.Condition == second.Condition;
        if (!isSame && first.Condition != !second.Condition)
            return null;
        if (first.Then.Length + first.Else.Length > MaxFusedLength)
            return null;
        if (WritesOwnCondition(first))
            return null;

        if (!isSame)
            second = SwapArms(second);
        var then = Concatenate(first.Then, second.Then);
        var otherwise = Concatenate(first.Else, second.Else);
        return first with { Then = then, Else = otherwise };
    }

    private static bool WritesOwnCondition(Branch branch)
    {
        var written = RegisterUse.WritesWithin(branch);
        return written.Intersect(RegisterUse.Reads(branch)).Any();
    }

    private static Block Concatenate(Block start, Block rest)
    {
        if (start is [.., Stop] || rest.IsEmpty)
            return start;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Concatenate, start, rest);

        List<Operation> joined = [.. start];
        Append(joined, rest[0]);
        return [.. joined, .. rest[1..]];
    }

    /// <summary>
    /// Jump threading: one branch for two, where the arms of the first leave opposite constants
    /// in the flag that the second tests.
    /// </summary>
    private static Branch? Thread(Branch first, Branch second)
    {
        if (AsFlagTest(second.Condition) is not { } test)
            return null;
        if (FinalConstant(first.Then, test.Flag) is not { } afterThen)
            return null;
        if (FinalConstant(first.Else, test.Flag) is not { } afterElse || afterElse == afterThen)
            return null;

        if (afterThen.Value != test.Expected)
            second = SwapArms(second);
        var then = first.Then.AddRange(second.Then);
        var otherwise = first.Else.AddRange(second.Else);
        return first with { Then = then, Else = otherwise };
    }

    private static Branch SwapArms(Branch branch) => new(!branch.Condition, branch.Else, branch.Then);

    /// <summary>The constant that an arm plainly leaves in a flag, if there is one.</summary>
    private static Truth? FinalConstant(Block arm, Register flag)
    {
        var last = arm.LastOrDefault(operation => MayDecide(operation, flag));
        return (last as Assign)?.Value as Truth;
    }

    private static bool MayDecide(Operation operation, Register flag) =>
        operation.HasBlocks() || operation is Stop || RegisterUse.Writes(operation).Contains(flag);

    private static FlagTest? AsFlagTest(Condition condition)
    {
        if (condition is IsSet test)
            return new FlagTest(test.Flag, Expected: true);
        if (condition is Not { Operand: IsSet negated })
            return new FlagTest(negated.Flag, Expected: false);
        return null;
    }

    /// <summary>A condition that holds when one flag has the expected value.</summary>
    private readonly record struct FlagTest(Register Flag, bool Expected);
}
