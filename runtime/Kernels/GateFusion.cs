namespace Qplc.Runtime.Kernels;

/// <summary>Multiplies together each run of gates that stays within two qubits.</summary>
internal static class GateFusion
{
    /// <summary>Adds a gate to the end of a circuit, fused with its neighbours if it can be.</summary>
    public static void Append(List<Operator> circuit, Operator gate)
    {
        var qubits = gate.Qubits;
        if (TryFuseIntoEarlierGate(circuit, gate, qubits))
            return;

        if (qubits.Length == 2)
            gate = AbsorbOneQubitGates(circuit, gate, qubits);
        circuit.Add(gate);
    }

    private static bool TryFuseIntoEarlierGate(List<Operator> circuit, Operator gate, int[] qubits)
    {
        var last = LastGateOn(circuit, qubits);
        if (last < 0)
            return false;

        var earlierQubits = circuit[last].Qubits;
        if (earlierQubits.Length > 2 || !qubits.All(earlierQubits.Contains))
            return false;

        circuit[last] = circuit[last].ExpandTo(earlierQubits).Then(gate);
        return true;
    }

    /// <summary>Moves the one-qubit gates just before a gate out of the circuit and into it.</summary>
    private static Operator AbsorbOneQubitGates(List<Operator> circuit, Operator gate, int[] qubits)
    {
        foreach (var qubit in qubits)
        {
            var last = LastGateOn(circuit, [qubit]);
            if (last < 0 || circuit[last].Qubits.Length != 1)
                continue;

            gate = circuit[last].ExpandTo(qubits).Then(gate);
            circuit.RemoveAt(last);
        }

        return gate;
    }

    private static int LastGateOn(List<Operator> circuit, int[] qubits) =>
        circuit.FindLastIndex(gate => gate.Targets.ContainsAny(qubits) || gate.Controls.ContainsAny(qubits));
}
