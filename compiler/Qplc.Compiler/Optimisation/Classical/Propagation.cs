using Fact = Qplc.Compiler.Optimisation.Classical.KnownValues.Fact;

namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>Propagates constants and copies of flags, and takes the branches whose conditions are then known.</summary>
/// <remarks><code>b = m; if (b) { if (m) { A } else { B } }   =>   b = m; if (m) { A }</code></remarks>
internal sealed class Propagation(KnownValues known, bool dropsIdleWrites)
{
    /// <summary>Writes that change nothing are what shows <see cref="Coalescing"/> where a value starts, so they go last.</summary>
    public static OptimisationUnit Run(OptimisationUnit unit, bool startsAtZero, bool dropsIdleWrites)
    {
        var known = new KnownValues(startsAtZero);
        var body = new List<Operation>();
        new Propagation(known, dropsIdleWrites).Walk(unit.Body, body);
        return new OptimisationUnit(
            [.. body],
            unit.IsMain ? [.. unit.Results.Select(result => known.Fold(result, 1))] : unit.Results,
            unit.IsMain
        );
    }

    /// <summary>Returns whether any path reaches the end of the block.</summary>
    private bool Walk(ImmutableArray<Operation> block, List<Operation> output) =>
        DeepStack.IsLow
            ? DeepStack.Continue(Walk, block, output)
            : block.All(operation => Step(operation, output));

    private bool Step(Operation operation, List<Operation> output)
    {
        switch (operation)
        {
            case Branch branch:
                return StepBranch(branch, output);
            case Loop loop:
                StepLoop(loop, output);
                return true;
            case Assign assign:
                var value = known.Fold(assign.Value, assign.Target.Max);
                if (!dropsIdleWrites || value != known.Fold(assign.Target.Value, assign.Target.Max))
                {
                    known.Write(assign.Target, value);
                    output.Add(assign with { Value = value });
                }

                return true;
            case SwapAt swap:
                var index = (Number)known.Fold(swap.Index, swap.Candidates.Length - 1);
                if (index.Counter is not null)
                    output.Add(swap with { Index = index });
                else if (index.Offset >= 0 && index.Offset < swap.Candidates.Length)
                    output.Add(
                        new Apply(StandardGate.Swap, [], [swap.Wire, swap.Candidates[(int)index.Offset]])
                        {
                            Span = swap.Span,
                        }
                    );
                return true;
            default:
                Forget(RegisterUse.Writes(operation));
                output.Add(operation);
                return operation is not Stop;
        }
    }

    private bool StepBranch(Branch branch, List<Operation> output)
    {
        var condition = known.Fold(branch.Condition);
        if (condition is Truth truth)
        {
            return Walk(truth.Value ? branch.Then : branch.Else, output);
        }

        var (then, otherwise) = (
            WalkApart(branch.Then, condition, true),
            WalkApart(branch.Else, condition, false)
        );
        output.Add(branch with { Condition = condition, Then = then.Body, Else = otherwise.Body });
        if (then.Ends && otherwise.Ends)
        {
            foreach (var register in then.Changes.Keys.Union(otherwise.Changes.Keys))
            {
                var left = then.Changes.GetValueOrDefault(register, known[register]).Constant;
                var right = otherwise.Changes.GetValueOrDefault(register, known[register]).Constant;
                known[register] = new Fact(left == right ? left : null);
            }
        }
        else
        {
            known.Assume(condition, then.Ends);
            foreach (var (register, fact) in then.Ends ? then.Changes : otherwise.Changes)
            {
                known[register] = fact;
            }
        }

        return then.Ends || otherwise.Ends;
    }

    private void StepLoop(Loop loop, List<Operation> output)
    {
        if (known.Fold(loop.Condition) == Condition.False)
        {
            return;
        }

        Forget(RegisterUse.Within(loop).SelectMany(RegisterUse.Writes));
        var condition = known.Fold(loop.Condition);
        output.Add(loop with { Condition = condition, Body = WalkApart(loop.Body, condition, true).Body });
        known.Assume(condition, false);
    }

    private Arm WalkApart(ImmutableArray<Operation> block, Condition condition, bool holds)
    {
        var outer = known.Mark;
        known.Assume(condition, holds);
        var inner = known.Mark;
        var body = new List<Operation>();
        var ends = Walk(block, body);
        var changes = known.Undo(inner);
        known.Undo(outer);
        return new Arm([.. body], ends, changes);
    }

    private void Forget(IEnumerable<Register> registers)
    {
        foreach (var register in registers)
        {
            known[register] = new Fact(null);
        }
    }

    private sealed record Arm(ImmutableArray<Operation> Body, bool Ends, Dictionary<Register, Fact> Changes);
}
