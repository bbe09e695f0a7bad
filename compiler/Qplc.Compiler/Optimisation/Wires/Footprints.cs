namespace Qplc.Compiler.Optimisation.Wires;

/// <summary>What an operation and all those inside it name.</summary>
/// <param name="Size">How many operations that is.</param>
/// <param name="HasOnlyGates">Whether they are all gates and branches.</param>
/// <param name="MayNotEnd">Whether one is a stop, a loop, or a call, which may hold either.</param>
internal readonly record struct Footprint(
    long Size,
    PersistentSet<Wire> Wires,
    PersistentSet<Register> Reads,
    PersistentSet<Register> Writes,
    bool HasOnlyGates,
    bool MayNotEnd
)
{
    /// <summary>Leaves aside the blocks inside the operation.</summary>
    public static Footprint OfItself(Operation operation) =>
        new(
            Size: 1,
            [.. operation.OwnWires()],
            [.. RegisterUse.Reads(operation)],
            [.. RegisterUse.Writes(operation)],
            HasOnlyGates: operation is Apply or Branch,
            MayNotEnd: operation is Stop or Loop or Invoke
        );

    public Footprint With(Footprint other) =>
        new(
            Size + other.Size,
            Wires.Union(other.Wires),
            Reads.Union(other.Reads),
            Writes.Union(other.Writes),
            HasOnlyGates && other.HasOnlyGates,
            MayNotEnd || other.MayNotEnd
        );
}

/// <summary>
/// Finds each operation's footprint from those of the operations inside it. A pass that walked them
/// again at every level of a nest would take quadratic time.
/// </summary>
internal sealed class Footprints
{
    private readonly Dictionary<Operation, Footprint> known = new(ReferenceEqualityComparer.Instance);

    public Footprint Of(Operation operation)
    {
        if (!operation.HasBlocks())
            return Footprint.OfItself(operation);
        if (known.TryGetValue(operation, out var footprint))
            return footprint;
        if (DeepStack.IsLow)
            return DeepStack.Continue(Of, operation);

        footprint = Footprint.OfItself(operation);
        foreach (var part in operation.Children())
            footprint = footprint.With(Of(part));
        known[operation] = footprint;
        return footprint;
    }
}
