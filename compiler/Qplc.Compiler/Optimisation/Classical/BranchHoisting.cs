namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>Moves what both arms of a branch begin with, or end with, out of it.</summary>
/// <remarks><code>if c { h a; x b; t a } else { h a; t a }   =>   h a; if c { x b }; t a</code></remarks>
internal static class BranchHoisting
{
    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = Walk(unit.Body) };

    private static Block Walk(Block block) =>
        block.Any(operation => operation is Branch or Loop)
            ? [.. block.SelectMany(operation => Hoist(operation.WithBlocks(Walk)))]
            : block;

    private static Block Hoist(Operation operation)
    {
        if (operation is not Branch { Then.IsEmpty: false, Else.IsEmpty: false } branch)
            return [operation];
        var tested = RegisterUse.Reads(branch).ToList();
        List<Operation> then = [.. branch.Then],
            otherwise = [.. branch.Else];
        var before = TakeShared(then, otherwise, step => !RegisterUse.Writes(step).Any(tested.Contains));
        then.Reverse();
        otherwise.Reverse();
        var after = TakeShared(then, otherwise, _ => true);
        return
        [
            .. before,
            branch with
            {
                Then = [.. Enumerable.Reverse(then)],
                Else = [.. Enumerable.Reverse(otherwise)],
            },
            .. Enumerable.Reverse(after),
        ];
    }

    /// <summary>Removes the steps that both lists start with. A gate may first pass a few gates on other wires.</summary>
    private static List<Operation> TakeShared(
        List<Operation> first,
        List<Operation> second,
        Func<Operation, bool> mayMove
    )
    {
        const int Reach = 8;
        static IEnumerable<Operation> Reachable(IEnumerable<Operation> steps)
        {
            HashSet<Wire> passed = [];
            foreach (
                var (i, step) in steps
                    .Take(Reach)
                    .Index()
                    .TakeWhile(each => each.Index == 0 || each.Item is Apply)
            )
            {
                if (!passed.Overlaps(step.OwnWires()))
                    yield return step;
                if (step is not Apply)
                    yield break;
                passed.UnionWith(step.OwnWires());
            }
        }

        List<Operation> shared = [];
        while (
            (
                from a in Reachable(first)
                from b in Reachable(second)
                where Same(a, b) && mayMove(a)
                select (a, b)
            ).FirstOrDefault()
                is ({ } x, { } y)
        )
        {
            first.Remove(x);
            second.Remove(y);
            shared.Add(x);
        }

        return shared;
    }

    private static bool Same(Operation first, Operation second) =>
        (first, second) switch
        {
            (Apply a, Apply b) => a.Gate == b.Gate
                && a.Angles.SequenceEqual(b.Angles)
                && a.Wires.SequenceEqual(b.Wires),
            (Release a, Release b) => a.AreClean == b.AreClean && a.Wires.SequenceEqual(b.Wires),
            (Assign a, Assign b) => a.Target == b.Target && a.Value == b.Value,
            (Readout a, Readout b) => a.Wire == b.Wire && a.Flag == b.Flag,
            _ => false,
        };
}
