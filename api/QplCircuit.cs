using Qplc.Compiler;

namespace Qplc.Api;

/// <summary>A compiled file. Its counts take each branch and each loop body once.</summary>
public sealed class QplCircuit
{
    internal QplCircuit(CompiledFile file)
    {
        var cost = file.Cost;
        (Qasm, CanOverflow) = (file.Text, file.CanOverflow);
        (Qubits, Gates, TwoQubitGates, Depth) = (cost.Qubits, cost.Gates, cost.TwoQubitGates, cost.Depth);
    }

    /// <summary>The OpenQASM 3 text. The same source, options and version give the same text on any machine.</summary>
    public string Qasm { get; }

    /// <summary>Whether some run may go past the bound, and report that in place of a result.</summary>
    public bool CanOverflow { get; }

    /// <summary>The size of its qubit register.</summary>
    public int Qubits { get; }

    /// <summary>The number of gates, without measurements and resets.</summary>
    public long Gates { get; }

    /// <summary>The number of gates on more than one qubit.</summary>
    public long TwoQubitGates { get; }

    /// <summary>The longest chain of gates and measurements.</summary>
    public long Depth { get; }
}
