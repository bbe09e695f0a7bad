namespace Qplc.Compiler.Costs;

/// <summary>The size of a compiled file. Each arm, loop body and call counts as if it ran once.</summary>
/// <param name="Qubits">The size of the file's one quantum register.</param>
/// <param name="Bits">The global classical bits, including those of <c>result</c>.</param>
/// <param name="Gates">The gates, which do not include measurements and resets.</param>
/// <param name="TwoQubitGates">The gates on more than one qubit.</param>
/// <param name="Measurements">All measurements, including those that the compiler adds.</param>
/// <param name="Depth">
/// The longest chain of gates and measurements, linked by qubits and by the bits that conditions read.
/// </param>
/// <param name="Broadcasts">
/// The conditions that read other data than the condition before them. For each, a device must send
/// bits to its controllers.
/// </param>
internal sealed record Cost(
    int Qubits,
    long Bits,
    long Gates,
    long TwoQubitGates,
    long Measurements,
    long Depth,
    long Broadcasts
)
{
    public static Cost Of(PlacedCircuit placed)
    {
        Dictionary<Routine, CostCounter> routines = [];
        foreach (var routine in placed.Body.Routines())
            routines[routine] = CostCounter.Count(routine.Body, routine.Inputs.Length, routines);

        var main = CostCounter.Count(placed.Body, placed.Width, routines);
        return new Cost(
            placed.Width,
            CountBits(main.WrittenRegisters, placed.Circuit.Result),
            main.Gates,
            main.TwoQubitGates,
            main.Measurements,
            main.Depth,
            main.Broadcasts
        );
    }

    /// <summary>A flag that is itself a bit of <c>result</c> is stored there, and counts once.</summary>
    private static long CountBits(IEnumerable<Register> registers, ImmutableArray<Condition> result)
    {
        var resultFlags = result.OfType<IsSet>().Select(bit => bit.Flag);
        var otherBits = registers.Except(resultFlags).Sum(register => (long)register.Width);
        return otherBits + result.Length;
    }
}
