namespace Qplc.Compiler.Costs;

/// <summary>The size of a compiled file. Each arm, loop body and call counts as if it ran once.</summary>
internal sealed record Cost
{
    /// <summary>The size of the file's one quantum register.</summary>
    public int Qubits { get; init; }

    /// <summary>The global classical bits, including those of <c>result</c>.</summary>
    public long Bits { get; init; }

    /// <summary>The gates as they are written. Measurements and resets are not gates.</summary>
    public long Gates { get; init; }

    /// <summary>The rotations of one qubit about z, as they are written.</summary>
    public long PhaseGates { get; init; }

    /// <summary>The gates on more than one qubit, as they are written.</summary>
    public long MultiQubitGates { get; init; }

    /// <summary>The <c>cx</c> or <c>cz</c> that those gates decompose into.</summary>
    public long TwoQubitGates { get; init; }

    /// <summary>After decomposition, the rotations by an odd multiple of π/4.</summary>
    public long TGates { get; init; }

    /// <summary>After decomposition, the rotations by an angle that is no multiple of π/4.</summary>
    public long Rotations { get; init; }

    /// <summary>The times that the target forces work on qubits which the source does not ask for.</summary>
    public int ForcedOperations { get; init; }

    /// <summary>All measurements, including those that the compiler adds.</summary>
    public long Measurements { get; init; }

    public long Resets { get; init; }

    /// <summary>
    /// The longest chain of gates and measurements, linked by qubits and by the bits that
    /// conditions read.
    /// </summary>
    public long Depth { get; init; }

    /// <summary>
    /// How often a device must send measured bits to its control logic. It sends a bit when that
    /// is first read, and again only if it has been measured again.
    /// </summary>
    public long Broadcasts { get; init; }

    /// <summary>The bits in all the broadcasts together.</summary>
    public long BroadcastBits { get; init; }

    /// <summary>A caller that needs no depth saves the scheduling by using <see cref="CostCounter"/>.</summary>
    public static Cost Of(PlacedCircuit placed)
    {
        var main = CostCounter.Of(placed);
        return new()
        {
            Qubits = placed.Width,
            Bits = CountBits(main.WrittenRegisters, placed.Circuit.Result) + CountArrayBits(placed.Body),
            Gates = main[CountKind.Gates],
            PhaseGates = main[CountKind.PhaseGates],
            MultiQubitGates = main[CountKind.MultiQubitGates],
            TwoQubitGates = main[CountKind.TwoQubitGates],
            TGates = main[CountKind.TGates],
            Rotations = main[CountKind.Rotations],
            ForcedOperations = placed.Circuit.Forced.Length,
            Measurements = main[CountKind.Measurements],
            Resets = main[CountKind.Resets],
            Depth = CostCounter.Saturate(Schedule.Of(placed, Timing.InLayers()).Length),
            Broadcasts = main[CountKind.Broadcasts],
            BroadcastBits = main[CountKind.BroadcastBits],
        };
    }

    private static long CountArrayBits(Block body) =>
        RegisterArray.In(body).Sum(array => (long)array.Length * array.Element.Width);

    /// <summary>A flag that is itself a bit of <c>result</c> is stored there, and counts once.</summary>
    private static long CountBits(IEnumerable<Register> registers, ImmutableArray<Condition> result)
    {
        var resultFlags = result.OfType<IsSet>().Select(bit => bit.Flag);
        var otherBits = registers.Except(resultFlags).Sum(register => (long)register.Width);
        return otherBits + result.Length;
    }
}
