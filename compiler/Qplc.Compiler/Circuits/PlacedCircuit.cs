using Qplc.Language.Layouts;

namespace Qplc.Compiler.Circuits;

/// <summary>
/// A circuit after allocation, in which a wire's id is the index of a qubit in one register.
/// <list type="bullet">
/// <item>An <see cref="Allocate"/> resets one qubit. Nothing is released or renamed.</item>
/// <item>
/// A routine numbers its own qubits from 0, and all of them are its inputs, scratch qubits too.
/// An <see cref="Invoke"/> passes a qubit for each, and has no outputs.
/// </item>
/// </list>
/// </summary>
/// <param name="Circuit">
/// Its inputs and outputs are still virtual wires. The inputs start on qubits 0, 1, ...
/// </param>
/// <param name="Width">The size of the register.</param>
/// <param name="Outputs">The qubit on which each output wire ends.</param>
internal sealed record PlacedCircuit(Circuit Circuit, int Width, IReadOnlyDictionary<Wire, int> Outputs)
{
    public Block Body => Circuit.Body;

    /// <summary>The qubits on which the inputs start.</summary>
    public IEnumerable<Wire> InputQubits => Circuit.Inputs.Select((_, qubit) => new Wire(qubit));

    public PlacedCircuit WithBody(Block body) => this with { Circuit = Circuit with { Body = body } };

    public PlacedCircuit WithLayout(ProgramLayout layout) =>
        this with
        {
            Circuit = Circuit with { Layout = layout },
        };

    /// <summary>The circuit with its inputs and outputs as qubits too, for showing to a user.</summary>
    public Circuit OnQubits() =>
        Circuit with
        {
            Inputs = [.. InputQubits],
            Outputs = [.. Circuit.Outputs.Select(wire => new Wire(Outputs[wire]))],
        };

    /// <summary>Widens the register, if need be, so that it has this qubit.</summary>
    public PlacedCircuit Including(Wire qubit) => this with { Width = Math.Max(Width, qubit.Id + 1) };
}
