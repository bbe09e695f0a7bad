namespace Qplc.Compiler.Allocation;

/// <summary>
/// The qubit that each wire should get if it is free, so that paths which join need no swaps.
/// These are the register hints of a linear-scan allocator. A hint that is wrong, or out of date,
/// costs a swap and is never incorrect.
/// </summary>
internal sealed class AllocationHints
{
    private readonly Dictionary<Wire, int> preferred = [];

    /// <summary>Is used by one operation at a time, which saves making a list for each.</summary>
    private readonly List<(Wire Wire, int Qubit)> inherited = [];

    /// <summary>The wire's hint, if it has one and that qubit is free.</summary>
    public int? FreeQubitFor(Wire wire, Placement placement)
    {
        if (CanFollowHint(wire, placement))
            return preferred[wire];
        return null;
    }

    /// <summary>Orders new wires so that one with no hint cannot take another's qubit.</summary>
    public ImmutableArray<Wire> HintedFirst(ImmutableArray<Wire> wires, Placement placement)
    {
        if (wires.Length <= 1)
            return wires;
        return SortHintedFirst(wires, placement);
    }

    /// <summary>Hints that each of these wires should be on the qubit that is given for it.</summary>
    public void Prefer(Dictionary<Wire, int> qubits)
    {
        foreach (var (wire, qubit) in qubits)
            preferred[wire] = qubit;
    }

    /// <summary>Keeps the source's <c>reset</c> on its qubit, unless a join needs the wire elsewhere.</summary>
    public void PreferSameQubit(Release old, Allocate fresh, Placement placement)
    {
        if (old.Wires is [var oldWire] && fresh.Wires is [var freshWire])
            preferred.TryAdd(freshWire, placement.Qubits[oldWire]);
    }

    /// <summary>Gives a wire the hint of the wire that it will become, if that has one.</summary>
    public void Inherit(Wire wire, Wire successor)
    {
        if (preferred.TryGetValue(successor, out var qubit))
            preferred[wire] = qubit;
    }

    /// <summary>
    /// Finds the wires that one arm of a branch leaves on their qubits, under whatever names, and
    /// hints those qubits, so that the other arm ends with them there too.
    /// </summary>
    /// <param name="start">The qubits, before the branch, of the wires that it names.</param>
    public void PreferUnmoved(Block arm, Dictionary<Wire, int> start)
    {
        if (arm is [.., Stop])
            return;

        Dictionary<Wire, int> unmoved = new(start);
        foreach (var operation in arm)
        {
            if (operation is Rename rename)
                FollowRename(rename, unmoved);
            else if (operation is Release or Invoke)
                Forget(operation, unmoved);
        }

        Prefer(unmoved);
    }

    /// <summary>
    /// Carries hints from the end of a block back to its start, through the renames and calls that
    /// turn one wire into another. A wire is then allocated where it has to end up.
    /// </summary>
    public void PropagateBackwards(Block block)
    {
        if (preferred.Count == 0)
            return;
        if (DeepStack.IsLow)
        {
            PropagateOnNewStack(block);
            return;
        }

        for (var i = block.Length - 1; i >= 0; i--)
            PropagateThrough(block[i]);
    }

    private static void FollowRename(Rename rename, Dictionary<Wire, int> unmoved)
    {
        List<(Wire NewName, int Qubit)> renamed = [];
        foreach (var (oldName, newName) in rename.Pairs)
        {
            if (unmoved.TryGetValue(oldName, out var qubit))
                renamed.Add((newName, qubit));
        }

        Forget(rename, unmoved);
        foreach (var (newName, qubit) in renamed)
            unmoved[newName] = qubit;
    }

    private static void Forget(Operation operation, Dictionary<Wire, int> unmoved)
    {
        foreach (var wire in operation.OwnWires())
            unmoved.Remove(wire);
    }

    /// <summary>Pairs each input of a call with the output that ends on the same qubit.</summary>
    private static IEnumerable<(Wire From, Wire To)> PassedThrough(Invoke call)
    {
        // The routine is placed already, so each of its outputs is a position among its qubits.
        foreach (var (output, position) in call.Outputs.Zip(call.Routine.Outputs))
        {
            if (position.Id < call.Inputs.Length)
                yield return (call.Inputs[position.Id], output);
        }
    }

    // A lambda inside PropagateBackwards would allocate its closure on every call.
    private void PropagateOnNewStack(Block block) => DeepStack.Run(() => PropagateBackwards(block));

    private bool CanFollowHint(Wire wire, Placement placement) =>
        preferred.TryGetValue(wire, out var qubit) && placement.IsFree(qubit);

    private ImmutableArray<Wire> SortHintedFirst(ImmutableArray<Wire> wires, Placement placement) =>
        [.. wires.OrderBy(wire => !CanFollowHint(wire, placement))];

    private void PropagateThrough(Operation operation)
    {
        switch (operation)
        {
            case Apply or Fence or Allocate or Release or Readout or Indexed or Assign or Stop:
                break;
            case Branch branch:
                PropagateBackwards(branch.Then);
                PropagateBackwards(branch.Else);
                break;
            case Loop:
                // A loop ends with each wire where it began, and its body is hinted from that.
                break;
            case Rename rename:
                InheritAtOnce(rename.Pairs.AsSpan());
                break;
            case Invoke call:
                InheritAtOnce([.. PassedThrough(call)]);
                break;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    /// <summary>Reads all hints before writing any, since a wire may be on both sides.</summary>
    private void InheritAtOnce(ReadOnlySpan<(Wire From, Wire To)> pairs)
    {
        inherited.Clear();
        foreach (var (wire, successor) in pairs)
        {
            if (preferred.TryGetValue(successor, out var qubit))
                inherited.Add((wire, qubit));
        }

        foreach (var (wire, qubit) in inherited)
            preferred[wire] = qubit;
    }
}
