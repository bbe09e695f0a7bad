namespace Qplc.Compiler.Allocation;

/// <summary>
/// Gives each wire a qubit, and reuses the qubits that are free. Each routine is placed by itself,
/// callees first, and then the main body. <see cref="BodyAllocator"/> places one body.
/// <code>
/// allocate w1; measure w1; release w1; allocate w2; h w2
///     ⇒    reset q0; measure q0; reset q0; h q0
/// </code>
/// </summary>
internal static class Allocator
{
    public static PlacedCircuit Run(Circuit circuit, NameSupply names)
    {
        var linked = circuit.Body.WithRoutines(routine => PlaceRoutine(routine, names));
        var main = BodyAllocator.Run(circuit.Inputs, linked, circuit.Outputs, names);
        return new(circuit with { Body = main.Body }, main.Width, main.OutputQubits);
    }

    /// <summary>
    /// A placed routine takes every qubit that it uses as an input: first those of its own inputs,
    /// then its scratch qubits. Its outputs say on which of them the output wires end.
    /// </summary>
    private static Routine PlaceRoutine(Routine routine, NameSupply names)
    {
        var placed = BodyAllocator.Run(routine.Inputs, routine.Body, routine.Outputs, names);
        var qubits = Enumerable.Range(0, placed.Width).Select(qubit => new Wire(qubit));
        var outputs = routine.Outputs.Select(wire => new Wire(placed.OutputQubits[wire]));
        return new(
            routine.Hint,
            inputs: [.. qubits],
            routine.Parameters,
            placed.Body,
            outputs: [.. outputs],
            routine.Results
        );
    }
}
