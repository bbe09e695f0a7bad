namespace Qplc.Compiler.Allocation;

/// <summary>
/// Picks the qubit of a new wire that no hint places. This one takes the lowest that is free, which
/// gives the narrowest circuit. <see cref="DeviceChooser"/> looks at more than the placement, so
/// the allocator reports all that it does.
/// </summary>
internal class QubitChooser(NameSupply names)
{
    /// <summary>Returns a qubit that is free in the placement.</summary>
    public virtual int Choose(Wire wire, Placement placement) => placement.LowestFree();

    /// <summary>A wire for each qubit that the routine uses besides its inputs.</summary>
    public virtual ImmutableArray<Wire> ScratchOf(Invoke call) => NewScratch(call, names);

    public virtual void OnOccupied(Wire wire, int qubit) { }

    public virtual void OnFreed(int qubit) { }

    /// <param name="placed">An operation on qubits, with no blocks inside it.</param>
    public virtual void OnPlaced(Operation placed) { }

    public virtual void OnEntered(Operation branchOrLoop) { }

    public virtual void OnLeft() { }

    public static ImmutableArray<Wire> NewScratch(Invoke call, NameSupply names)
    {
        var scratchQubits = call.Routine.Inputs.Skip(call.Inputs.Length);
        return [.. scratchQubits.Select(_ => names.NewWire())];
    }
}
