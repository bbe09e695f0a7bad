namespace Qplc.Compiler.Costs;

/// <summary>The size of a compiled file, with each branch, each loop body and each call taken once.</summary>
/// <param name="Qubits">The size of its one register.</param>
/// <param name="Bits">Its global classical bits, with those of <c>result</c>.</param>
/// <param name="Gates">Measurements and resets are not gates.</param>
/// <param name="TwoQubitGates">The gates on more than one qubit.</param>
/// <param name="Measurements">Those of spare qubits too.</param>
/// <param name="Depth">The longest chain of gates and measurements, through qubits and through the bits that conditions read.</param>
/// <param name="Broadcasts">The conditions that read other data than the condition before them.</param>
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
        Dictionary<Routine, Tally> routines = [];
        foreach (var routine in placed.Body.Routines())
            routines[routine] = new(routine.Body, routine.Inputs.Length, routines);
        Tally main = new(placed.Body, placed.Width, routines);
        var bits = main
            .Registers.Except(placed.Circuit.Result.OfType<IsSet>().Select(bit => bit.Flag))
            .Sum(register => (long)register.Width);
        return new(
            placed.Width,
            bits + placed.Circuit.Result.Length,
            main.Gates,
            main.TwoQubitGates,
            main.Measurements,
            main.Depth,
            main.Broadcasts
        );
    }
}
