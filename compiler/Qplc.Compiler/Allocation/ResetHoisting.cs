namespace Qplc.Compiler.Allocation;

/// <summary>
/// Resets a qubit once, before a branch, if both arms would begin by resetting it. Nested branches
/// would otherwise need quadratically many resets.
/// <code>
/// if c { reset q0; h q0 } else { reset q0 }    ⇒    reset q0; if c { h q0 }
/// </code>
/// </summary>
internal static class ResetHoisting
{
    public static PlacedCircuit Run(PlacedCircuit placed) => placed.WithBody(placed.Body.WithBodies(Hoist));

    private static Block Hoist(Block block)
    {
        if (block.IsFlat())
            return block;

        List<Operation> output = [];
        foreach (var operation in block)
        {
            // Inner branches go first, so that a reset can rise through several levels.
            var rewritten = operation.WithBlocks(Hoist);
            if (rewritten is Branch branch)
                HoistFrom(branch, output);
            else
                output.Add(rewritten);
        }

        return [.. output];
    }

    private static void HoistFrom(Branch branch, List<Operation> output)
    {
        var shared = SharedResets(branch);
        if (shared.Count == 0)
        {
            output.Add(branch);
            return;
        }

        foreach (var qubit in shared)
            output.Add(new Allocate([qubit]) { Span = branch.Span });
        var then = WithoutFirstResets(branch.Then, shared);
        var otherwise = WithoutFirstResets(branch.Else, shared);
        if (then.Length + otherwise.Length > 0)
            output.Add(branch with { Then = then, Else = otherwise });
    }

    private static List<Wire> SharedResets(Branch branch)
    {
        if (!branch.Else.Any(operation => operation is Allocate))
            return [];

        var shared = LeadingResets(branch.Then).Intersect(LeadingResets(branch.Else));
        return [.. shared.OrderBy(qubit => qubit.Id)];
    }

    /// <summary>The qubits that an arm resets before it does anything else to them.</summary>
    private static IEnumerable<Wire> LeadingResets(Block arm)
    {
        var lastReset = arm.Length - 1;
        while (lastReset >= 0 && arm[lastReset] is not Allocate)
            lastReset--;

        HashSet<Wire> touched = [];
        foreach (var operation in arm.Take(lastReset + 1))
        {
            foreach (var qubit in operation.AllWires())
            {
                var isFirstUse = touched.Add(qubit);
                if (isFirstUse && operation is Allocate)
                    yield return qubit;
            }
        }
    }

    private static Block WithoutFirstResets(Block arm, List<Wire> qubits)
    {
        HashSet<Wire> pending = [.. qubits];
        List<Operation> rest = [];
        foreach (var operation in arm)
        {
            var isHoisted = operation is Allocate reset && pending.Remove(reset.Wires[0]);
            if (!isHoisted)
                rest.Add(operation);
        }

        return [.. rest];
    }
}
