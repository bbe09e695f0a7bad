namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>Drops assignments that nothing later reads, and the branches that this empties. A loop stays, as it may never end.</summary>
/// <remarks><code>if (m) { unused = true } else { unused = false }; h q   =>   h q</code></remarks>
internal sealed class DeadCode(HashSet<Register> readLater)
{
    public static OptimisationUnit Run(OptimisationUnit unit) =>
        unit with
        {
            Body = new DeadCode([.. unit.Results.SelectMany(RegisterUse.Reads)]).Walk(unit.Body),
        };

    private ImmutableArray<Operation> Walk(ImmutableArray<Operation> block)
    {
        if (DeepStack.IsLow)
        {
            return DeepStack.Continue(Walk, block);
        }

        var kept = new Stack<Operation>();
        for (var index = block.Length - 1; index >= 0; index--)
        {
            if (Step(block[index]) is { } operation)
            {
                readLater.UnionWith(RegisterUse.Reads(operation));
                kept.Push(operation);
            }
        }

        return [.. kept];
    }

    private Operation? Step(Operation operation)
    {
        switch (operation)
        {
            case Assign assign when !readLater.Contains(assign.Target):
            case Allocate { Wires.IsEmpty: true }
            or Release { Wires.IsEmpty: true }
            or Rename { Pairs.IsEmpty: true }:
                return null;
            case Branch branch:
                var (otherwise, then) = (Walk(branch.Else), Walk(branch.Then));
                return then.IsEmpty && otherwise.IsEmpty
                    ? null
                    : branch with
                    {
                        Then = then,
                        Else = otherwise,
                    };
            case Loop loop:
                readLater.UnionWith(RegisterUse.Within(loop).SelectMany(RegisterUse.Reads));
                return loop with { Body = Walk(loop.Body) };
            default:
                return operation;
        }
    }
}
