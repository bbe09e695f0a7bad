namespace Qplc.Compiler.Circuits;

/// <summary>
/// A circuit whose wires' ids are the qubits of one register. An <see cref="Allocate"/> in it is a reset, and an
/// <see cref="Invoke"/> hands its routine every qubit that the routine uses.
/// </summary>
/// <param name="Circuit">Its outputs, and its layout, still name virtual wires.</param>
/// <param name="Width">The size of the register.</param>
/// <param name="Outputs">The qubit of each output.</param>
internal sealed record PlacedCircuit(Circuit Circuit, int Width, IReadOnlyDictionary<Wire, int> Outputs)
{
    public Block Body => Circuit.Body;

    public PlacedCircuit With(Block body) => this with { Circuit = Circuit with { Body = body } };

    /// <summary>The lowest qubit that holds no output at the end, which may be one more than the circuit has.</summary>
    public int SpareAtEnd() => Enumerable.Range(0, Width + 1).Except(Outputs.Values).First();
}
