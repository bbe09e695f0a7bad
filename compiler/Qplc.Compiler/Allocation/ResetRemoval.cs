namespace Qplc.Compiler.Allocation;

/// <summary>
/// Drops the reset of a qubit that is still clean from its last reset. Legalisation leaves many of
/// these, so this pass comes after it. It looks only at the main body.
/// <code>
/// reset q0; if c { reset q0; h q0 }    ⇒    reset q0; if c { h q0 }
/// </code>
/// </summary>
/// <param name="trustsIdealStates">Whether a qubit that is measured in |0⟩ counts as still clean.</param>
internal sealed class ResetRemoval(bool trustsIdealStates)
{
    public static PlacedCircuit Run(PlacedCircuit placed, bool trustsIdealStates) =>
        placed.WithBody(new ResetRemoval(trustsIdealStates).Rewrite(placed.Body, []));

    /// <param name="clean">
    /// The qubits that are in |0⟩ on every path. It is updated to the end of the block.
    /// </param>
    private Block Rewrite(Block block, HashSet<Wire> clean)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Rewrite, block, clean);

        var output = ImmutableArray.CreateBuilder<Operation>(block.Length);
        foreach (var operation in block)
        {
            if (RewriteOperation(operation, clean) is { } rewritten)
                output.Add(rewritten);
        }

        // What is remembered of a block is kept if the block is.
        if (output.Count == block.Length && block.IsFlat())
            return block;
        return output.DrainToImmutable();
    }

    /// <summary>Returns null for an operation that is not needed.</summary>
    private Operation? RewriteOperation(Operation operation, HashSet<Wire> clean)
    {
        switch (operation)
        {
            case Apply or Fence or Indexed or Invoke:
                foreach (var qubit in operation.OwnWires())
                    clean.Remove(qubit);
                return operation;
            case Allocate reset:
                var wasDirty = clean.Add(reset.Wires[0]);
                return wasDirty ? reset : null;
            case Readout readout:
                if (!trustsIdealStates)
                    clean.Remove(readout.Wire);
                return operation;
            case Assign or Stop:
                return operation;
            case Branch branch:
                return RewriteBranch(branch, clean);
            case Loop loop:
                clean.ExceptWith(loop.AllWires());
                return loop with { Body = Rewrite(loop.Body, []) };
            default:
                throw Unexpected.Kind(operation);
        }
    }

    private Branch? RewriteBranch(Branch branch, HashSet<Wire> clean)
    {
        // The arms follow only the qubits that the branch touches, which are usually few.
        var touched = branch.AllWires();
        HashSet<Wire> cleanInThen = [.. touched.Where(clean.Contains)];
        HashSet<Wire> cleanInElse = [.. cleanInThen];
        var then = Rewrite(branch.Then, cleanInThen);
        var otherwise = Rewrite(branch.Else, cleanInElse);

        clean.ExceptWith(touched);
        clean.UnionWith(cleanInThen.Intersect(cleanInElse));
        if (then.IsEmpty && otherwise.IsEmpty)
            return null;
        return branch with { Then = then, Else = otherwise };
    }
}
