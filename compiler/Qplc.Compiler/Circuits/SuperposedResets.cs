namespace Qplc.Compiler.Circuits;

/// <summary>
/// Finds the resets whose qubit may not be in a basis state: on some path, it is an input or has
/// met a gate, and has not been measured since. The circuit must have no calls.
/// </summary>
internal sealed class SuperposedResets
{
    private readonly HashSet<Operation> found = new(ReferenceEqualityComparer.Instance);

    /// <summary>For each loop, the qubits that an iteration may itself leave superposed.</summary>
    private readonly Dictionary<Loop, HashSet<Wire>> leftByBody = new(ReferenceEqualityComparer.Instance);

    /// <summary>The resets are told apart by their identity.</summary>
    public static HashSet<Operation> Find(PlacedCircuit placed)
    {
        SuperposedResets search = new();
        search.Walk(placed.Body, [.. placed.InputQubits]);
        return search.found;
    }

    /// <param name="superposed">The qubits that may be so. It is updated to the end of the block.</param>
    private void Walk(Block block, HashSet<Wire> superposed)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Walk(block, superposed));
            return;
        }

        foreach (var operation in block)
            Step(operation, superposed);
    }

    private void Step(Operation operation, HashSet<Wire> superposed)
    {
        switch (operation)
        {
            case Apply gate:
                superposed.UnionWith(gate.Wires);
                break;
            case Readout readout:
                superposed.Remove(readout.Wire);
                break;
            case Allocate reset:
                if (superposed.Remove(reset.Wires[0]))
                    found.Add(reset);
                break;
            case Branch branch:
                WalkBranch(branch, superposed);
                break;
            case Loop loop:
                WalkLoop(loop, superposed);
                break;
            case Fence:
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    /// <summary>The second arm follows only the qubits that the branch touches, which are usually few.</summary>
    private void WalkBranch(Branch branch, HashSet<Wire> superposed)
    {
        HashSet<Wire> inElse = [.. branch.AllWires().Where(superposed.Contains)];
        Walk(branch.Then, superposed);
        Walk(branch.Else, inElse);
        superposed.UnionWith(inElse);
    }

    /// <summary>An iteration starts with what came before the loop, or what the last one left.</summary>
    private void WalkLoop(Loop loop, HashSet<Wire> superposed)
    {
        if (!leftByBody.TryGetValue(loop, out var left))
        {
            left = [];
            Walk(loop.Body, left);
            leftByBody[loop] = left;
        }

        superposed.UnionWith(left);
        Walk(loop.Body, [.. superposed]);
    }
}
