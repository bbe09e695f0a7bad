namespace Qplc.Compiler.Allocation;

/// <summary>
/// Places one body, in a single forward walk that carries a <see cref="Placement"/>.
/// <list type="bullet">
/// <item>A new wire gets a free qubit, which is reset unless it is known to be clean.</item>
/// <item>A release or a rename only changes the placement, and emits nothing.</item>
/// <item>
/// Where paths join, they must agree on the qubit of each wire. So the second arm of a branch must
/// end as the first did, and a loop's body as it began. <see cref="AllocationHints"/> steer them
/// there, and swaps mend what still differs.
/// </item>
/// </list>
/// Each method that places something adds to <c>output</c>, may change the placement that it is
/// given, and returns the placement that follows, or null if no run gets that far.
/// </summary>
internal sealed class BodyAllocator
{
    private readonly AllocationHints hints = new();
    private readonly QubitChooser chooser;
    private readonly bool trustsIdealStates;

    /// <summary>One more than the highest qubit used so far.</summary>
    private int width;

    private BodyAllocator(QubitChooser chooser, bool trustsIdealStates, int inputCount)
    {
        this.chooser = chooser;
        this.trustsIdealStates = trustsIdealStates;
        width = inputCount;
    }

    /// <param name="trustsIdealStates">
    /// Whether a qubit that a swap leaves in |0⟩, if there is no noise, can go without a reset.
    /// </param>
    public static PlacedBody Run(
        ImmutableArray<Wire> inputs,
        Block body,
        ImmutableArray<Wire> outputs,
        QubitChooser chooser,
        bool trustsIdealStates
    )
    {
        BodyAllocator allocator = new(chooser, trustsIdealStates, inputs.Length);
        List<Operation> placed = new(body.Length);
        var end = allocator.PlaceBlock(body, Placement.OfInputs(inputs), placed);

        // If no run gets to the end, the outputs are never read, and any distinct qubits will do.
        end ??= Placement.OfInputs(outputs);
        var width = Math.Max(allocator.width, end.Qubits.Count);
        return new([.. placed], width, end.Qubits);
    }

    private static bool ChangesPlacement(Block block) => block.Descendants().Any(ChangesPlacement);

    private static bool ChangesPlacement(Operation operation) =>
        operation switch
        {
            Apply or Fence or Readout or Indexed or Assign or Branch or Loop => false,
            Allocate or Release or Rename or Invoke or Stop => true,
            _ => throw Unexpected.Kind(operation),
        };

    private void Free(Release release, Placement placement)
    {
        foreach (var wire in release.Wires)
        {
            var qubit = placement.Remove(wire);
            chooser.OnFreed(qubit);
            if (release.AreClean)
                placement.Clean.Add(qubit);
        }
    }

    private void Emit(Operation placed, List<Operation> output)
    {
        output.Add(placed);
        chooser.OnPlaced(placed);
    }

    /// <summary>Swaps a wire onto a qubit. Whatever was there takes the wire's old qubit.</summary>
    private void SwapOnto(Wire wire, int qubit, Placement placement, List<Operation> output)
    {
        var oldQubit = placement.Remove(wire);
        if (placement.OccupantOf(qubit) is { } displaced)
        {
            placement.Remove(displaced);
            placement.Put(displaced, oldQubit);
        }
        else
        {
            // A qubit that was never reset is undefined, even as one side of a swap.
            if (!placement.Clean.Remove(qubit))
                Emit(new Allocate([new(qubit)]), output);
            if (trustsIdealStates)
                placement.Clean.Add(oldQubit);
        }

        placement.Put(wire, qubit);
        Emit(new Apply(StandardGate.Swap, [], [new(qubit), new(oldQubit)]), output);
    }

    private Placement? PlaceBlock(Block block, Placement start, List<Operation> output)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => PlaceBlock(block, start, output));

        var placement = start;
        for (var index = 0; index < block.Length; index++)
        {
            if (block.AsSpan()[index..] is [Release old, Allocate { IsReset: true } fresh, ..])
                hints.PreferSameQubit(old, fresh, placement);

            placement = PlaceOperation(block[index], placement, output);
            if (placement is null)
                break;
        }

        return placement;
    }

    private Placement? PlaceOperation(Operation operation, Placement placement, List<Operation> output)
    {
        switch (operation)
        {
            case Indexed { IsFixed: true } step:
                Emit(placement.Locate(step.FixedStep), output);
                return placement;
            case Apply or Fence or Readout or Indexed or Assign:
                Emit(placement.Locate(operation), output);
                return placement;
            case Allocate allocate:
                PlaceNewWires(allocate, placement, output);
                return placement;
            case Release release:
                Free(release, placement);
                return placement;
            case Rename rename:
                placement.Rename(rename);
                return placement;
            case Invoke call:
                PlaceCall(call, placement, output);
                return placement;
            case Branch branch:
                return PlaceBranch(branch, placement, output);
            case Loop loop:
                return PlaceLoop(loop, placement, output);
            case Stop:
                output.Add(operation);
                return null;
            default:
                throw Unexpected.Kind(operation);
        }
    }

    /// <summary>Gives a new wire a qubit. This is the only place where a qubit is chosen.</summary>
    private int Occupy(Wire wire, Placement placement)
    {
        var qubit = hints.FreeQubitFor(wire, placement) ?? chooser.Choose(wire, placement);
        placement.Put(wire, qubit);
        chooser.OnOccupied(wire, qubit);
        width = Math.Max(width, qubit + 1);
        return qubit;
    }

    private void PlaceNewWires(Allocate allocate, Placement placement, List<Operation> output)
    {
        foreach (var wire in hints.HintedFirst(allocate.Wires, placement))
        {
            var qubit = Occupy(wire, placement);
            var wasClean = placement.Clean.Remove(qubit);
            if (wasClean)
                continue;

            // In a large static circuit, most allocations are already the reset that is needed.
            if (allocate.Wires.Length == 1 && qubit == wire.Id)
                Emit(allocate, output);
            else
                Emit(allocate with { Wires = [new(qubit)] }, output);
        }
    }

    /// <summary>
    /// Lends the routine its scratch qubits. It resets them itself, and may leave them in any state.
    /// </summary>
    private void PlaceCall(Invoke call, Placement placement, List<Operation> output)
    {
        var scratch = chooser.ScratchOf(call);
        var passed = call.Inputs.AddRange(scratch);

        // Each output ends on the qubit that was passed at some position.
        var outputPositions = call.Outputs.Zip(call.Routine.Outputs);
        foreach (var (wire, position) in outputPositions)
            hints.Inherit(passed[position.Id], wire);
        foreach (var wire in hints.HintedFirst(scratch, placement))
        {
            var qubit = Occupy(wire, placement);
            placement.Clean.Remove(qubit);
        }

        ImmutableArray<Wire> qubits = [.. passed.Select(wire => new Wire(placement.Remove(wire)))];
        foreach (var (wire, position) in outputPositions)
            placement.Put(wire, qubits[position.Id].Id);

        Emit(call with { Inputs = qubits, Outputs = [] }, output);
        foreach (var qubit in qubits.Where(qubit => placement.IsFree(qubit.Id)))
            chooser.OnFreed(qubit.Id);
    }

    private Placement? PlaceBranch(Branch branch, Placement start, List<Operation> output)
    {
        List<Operation> then = [];
        List<Operation> otherwise = [];
        Placement? end;
        chooser.OnEntered(branch);
        if (ChangesPlacement(branch.Else) || ChangesPlacement(branch.Then))
        {
            start.Enter();
            end = PlaceArmsToAgree(branch, start, then, otherwise);
            start.Leave();
        }
        else
        {
            // The arms can share the placement, with nothing to undo between them.
            var thenEnd = PlaceBlock(branch.Then, start, then);
            var elseEnd = PlaceBlock(branch.Else, start, otherwise);
            end = thenEnd ?? elseEnd;
        }

        chooser.OnLeft();
        if (then.Count + otherwise.Count > 0)
            output.Add(branch with { Then = [.. then], Else = [.. otherwise] });
        return end;
    }

    private Placement? PlaceArmsToAgree(
        Branch branch,
        Placement start,
        List<Operation> then,
        List<Operation> otherwise
    )
    {
        var named = branch.AllWires();
        hints.PreferUnmoved(branch.Else, start.QubitsAfter(Moves.None, named));
        hints.PropagateBackwards(branch.Then);
        var thenEnd = PlaceBlock(branch.Then, start, then);
        var thenMoves = start.RollBack();
        if (thenEnd is null)
            return PlaceBlock(branch.Else, start, otherwise);

        if (PlaceTowards(thenMoves, named, branch.Else, start, otherwise) is { } end)
        {
            end.Clean.IntersectWith(thenMoves.Clean);
            return end;
        }

        start.RollBack();
        start.Make(thenMoves);
        return start;
    }

    private Placement? PlaceLoop(Loop loop, Placement start, List<Operation> output)
    {
        // An earlier iteration may have used any free qubit.
        start.Enter();
        start.Clean.Clear();
        List<Operation> body = [];
        chooser.OnEntered(loop);
        PlaceTowards(Moves.None, loop.AllWires(), loop.Body, start, body);
        chooser.OnLeft();
        start.RollBack();
        start.Leave();

        var placed = loop with { Body = [.. body] };
        output.Add(placed);
        start.Clean.ExceptWith(placed.AllWires().Select(qubit => qubit.Id));
        if (loop.Condition != Condition.True)
            return start;

        output.Add(new Stop(StopReason.Unreachable));
        return null;
    }

    /// <summary>Places a block so that it ends with each wire where some other moves would put it.</summary>
    /// <param name="named">The wires that the branch or the loop names.</param>
    private Placement? PlaceTowards(
        Moves goal,
        ImmutableArray<Wire> named,
        Block block,
        Placement start,
        List<Operation> output
    )
    {
        hints.Prefer(start.QubitsAfter(goal, named));
        hints.PropagateBackwards(block);
        var end = PlaceBlock(block, start, output);
        if (end is null)
            return null;

        foreach (var (wire, qubit) in end.QubitsAfter(goal, named).OrderBy(place => place.Value))
        {
            if (end.Qubits[wire] != qubit)
                SwapOnto(wire, qubit, end, output);
        }

        return end;
    }
}
