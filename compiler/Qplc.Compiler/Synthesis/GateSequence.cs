using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>Collects gates in time order, and fuses the one-qubit matrices that meet on a qubit.</summary>
internal sealed class GateSequence
{
    private readonly List<Apply> gates = [];
    private readonly SortedDictionary<int, Unitary> pending = [];

    public void Turn(int qubit, Unitary matrix) =>
        pending[qubit] = pending.TryGetValue(qubit, out var before) ? matrix * before : matrix;

    /// <summary>Adds a gate that has no angles.</summary>
    public void Add(StandardGate gate, params int[] qubits)
    {
        foreach (var qubit in qubits)
        {
            Flush(qubit);
        }

        gates.Add(new Apply(gate, [], [.. qubits.Select(qubit => new Wire(qubit))]));
    }

    public ImmutableArray<Apply> Finish()
    {
        foreach (var qubit in pending.Keys.ToList())
        {
            Flush(qubit);
        }

        return [.. gates];
    }

    private void Flush(int qubit)
    {
        if (pending.Remove(qubit, out var matrix) && OneQubit.Gate(matrix, new Wire(qubit)) is { } gate)
        {
            gates.Add(gate);
        }
    }
}
