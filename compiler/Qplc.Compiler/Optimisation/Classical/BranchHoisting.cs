namespace Qplc.Compiler.Optimisation.Classical;

/// <summary>Moves what both arms of a branch begin with, or end with, out of the branch.</summary>
/// <remarks><code>
/// if c { h a; x b; t a } else { h a; t a }   =>   h a; if c { x b }; t a
/// </code></remarks>
internal static class BranchHoisting
{
    /// <summary>How far into an arm the search for a shared gate looks.</summary>
    private const int MaxLookahead = 8;

    public static OptimisationUnit Run(OptimisationUnit unit) => unit with { Body = RewriteBlock(unit.Body) };

    private static Block RewriteBlock(Block block)
    {
        if (block.IsFlat())
            return block;

        List<Operation> output = [];
        foreach (var operation in block)
        {
            var rewritten = operation.WithBlocks(RewriteBlock);
            if (rewritten is Branch { Then.IsEmpty: false, Else.IsEmpty: false } branch)
                output.AddRange(Hoist(branch));
            else
                output.Add(rewritten);
        }

        return [.. output];
    }

    private static List<Operation> Hoist(Branch branch)
    {
        List<Operation> then = [.. branch.Then];
        List<Operation> otherwise = [.. branch.Else];

        // What moves in front of the test must not change its outcome.
        var tested = RegisterUse.Reads(branch).ToList();
        var prefix = RemoveCommonPrefix(then, otherwise, mustNotWrite: tested);
        var suffix = RemoveCommonSuffix(then, otherwise);

        var remainder = branch with { Then = [.. then], Else = [.. otherwise] };
        return [.. prefix, remainder, .. suffix];
    }

    private static List<Operation> RemoveCommonSuffix(List<Operation> first, List<Operation> second)
    {
        first.Reverse();
        second.Reverse();
        var suffix = RemoveCommonPrefix(first, second, mustNotWrite: []);
        first.Reverse();
        second.Reverse();
        suffix.Reverse();
        return suffix;
    }

    private static List<Operation> RemoveCommonPrefix(
        List<Operation> first,
        List<Operation> second,
        List<Register> mustNotWrite
    )
    {
        List<Operation> prefix = [];
        while (FindCommonStart(first, second, mustNotWrite) is { } match)
        {
            first.Remove(match.InFirst);
            second.Remove(match.InSecond);
            prefix.Add(match.InFirst);
        }

        return prefix;
    }

    private static Match? FindCommonStart(
        List<Operation> first,
        List<Operation> second,
        List<Register> mustNotWrite
    )
    {
        foreach (var inFirst in PossibleStarts(first))
        {
            foreach (var inSecond in PossibleStarts(second))
            {
                if (AreSame(inFirst, inSecond) && !WritesAny(inFirst, mustNotWrite))
                    return new Match(inFirst, inSecond);
            }
        }

        return null;
    }

    /// <summary>
    /// The operations that could come first in an arm: the one that does, and any gate that has
    /// only gates on other wires before it.
    /// </summary>
    private static IEnumerable<Operation> PossibleStarts(List<Operation> arm)
    {
        if (arm is [not Apply, ..])
        {
            yield return arm[0];
            yield break;
        }

        HashSet<Wire> passed = [];
        foreach (var operation in arm.Take(MaxLookahead))
        {
            if (operation is not Apply gate)
                yield break;
            if (!passed.Overlaps(gate.Wires))
                yield return gate;
            passed.UnionWith(gate.Wires);
        }
    }

    private static bool WritesAny(Operation operation, List<Register> registers) =>
        RegisterUse.Writes(operation).Any(registers.Contains);

    /// <summary>Compares all but the source spans. Other kinds of operation are never hoisted.</summary>
    private static bool AreSame(Operation first, Operation second) =>
        (first, second) switch
        {
            (Apply a, Apply b) => AreSameGate(a, b),
            (Release a, Release b) => AreSameRelease(a, b),
            (Assign a, Assign b) => a.Target == b.Target && a.Value == b.Value,
            (Readout a, Readout b) => a.Wire == b.Wire && a.Flag == b.Flag,
            _ => false,
        };

    private static bool AreSameGate(Apply first, Apply second) =>
        first.Gate == second.Gate
        && first.Angles.SequenceEqual(second.Angles)
        && first.VariableAngle == second.VariableAngle
        && first.Wires.SequenceEqual(second.Wires);

    private static bool AreSameRelease(Release first, Release second) =>
        first.AreClean == second.AreClean && first.Wires.SequenceEqual(second.Wires);

    private readonly record struct Match(Operation InFirst, Operation InSecond);
}
