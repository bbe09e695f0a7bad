using Qplc.Runtime.Symbolic.Clifford;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.PauliFrames.Traces;

/// <summary>
/// The one state that all the shots on a path differ from by a Pauli operator. It takes no
/// one-qubit Pauli gates and no errors, and each of its random outcomes is 0.
/// </summary>
internal sealed class ReferenceRun(BitLogic logic)
{
    private readonly SymbolicTableau tableau = new(logic);

    /// <summary>The qubits in the tableau. All others are in |0⟩.</summary>
    private readonly HashSet<int> held = [];

    public int RandomOutcomes { get; private set; }

    public bool Holds(int qubit) => held.Contains(qubit);

    public void Apply(CliffordMap gate, int[] qubits)
    {
        List<int> newRows = [];
        foreach (var qubit in qubits)
        {
            if (held.Add(qubit))
                newRows.Add(tableau.Add(new(qubit, X: false, Z: true), isNegative: Bit.False));
        }

        tableau.Apply(gate, qubits);
        foreach (var row in newRows)
            tableau.Thin(row);
    }

    /// <summary>Measures a qubit, and then puts it in |0⟩.</summary>
    public bool TakeOut(int qubit)
    {
        if (!held.Remove(qubit))
            return false;

        var z = PauliString.Z(qubit);
        if (tableau.IsRandom(z))
        {
            tableau.Collapse(z, Bit.False);
            RandomOutcomes++;
        }

        return tableau.Remove(qubit).IsTrue;
    }
}
