using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>
/// Collects the gates of a decomposition in time order. One-qubit matrices that meet on a qubit
/// are multiplied, and become a single gate. The decompositions are its extension methods.
/// </summary>
internal sealed class GateSequence
{
    private readonly List<Apply> gates = [];

    /// <summary>For each qubit, the product of the matrices since its last gate.</summary>
    private readonly SortedDictionary<int, Unitary> pending = [];

    public void AddOneQubit(int qubit, Unitary matrix)
    {
        if (pending.TryGetValue(qubit, out var earlier))
            pending[qubit] = matrix * earlier;
        else
            pending[qubit] = matrix;
    }

    /// <summary>Applies the same one-qubit matrix to several qubits.</summary>
    public void AddOnEach(int[] qubits, Unitary matrix)
    {
        foreach (var qubit in qubits)
            AddOneQubit(qubit, matrix);
    }

    /// <summary>Adds a gate that has no angles.</summary>
    public void Add(StandardGate gate, params int[] qubits)
    {
        foreach (var qubit in qubits)
            Flush(qubit);

        var wires = qubits.Select(qubit => new Wire(qubit));
        gates.Add(new Apply(gate, [], [.. wires]));
    }

    public ImmutableArray<Apply> Finish()
    {
        foreach (var qubit in pending.Keys.ToList())
            Flush(qubit);
        return [.. gates];
    }

    private void Flush(int qubit)
    {
        if (!pending.Remove(qubit, out var matrix))
            return;
        if (OneQubitSynthesis.ToGate(matrix, new Wire(qubit)) is { } gate)
            gates.Add(gate);
    }
}
