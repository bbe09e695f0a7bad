using Qplc.Api.Workflows;
using Qplc.Compiler;
using Qplc.Compiler.Costs;
using Qplc.Compiler.Printing;
using Qplc.Language.Support;
using Qplc.Verifier.Export;

namespace Qplc.Api;

/// <summary>A compiled file. Its counts take each branch and each loop body once.</summary>
public sealed class QplCircuit
{
    private readonly QasmPrinter printed;
    private readonly Lazy<Cost> cost;

    internal QplCircuit(ApiCall call, CompiledFile file)
    {
        printed = file.Printed;
        CanOverflow = file.CanOverflow;
        Bound = Compilation.BoundOf(call, file);
        cost = new(() => DeepStack.Continue(() => file.Cost));
    }

    /// <summary>The OpenQASM text. The same source, options and version give it on any machine.</summary>
    public string Qasm => printed.Text;

    /// <summary>Whether some run may go past the bound, and report that in place of a result.</summary>
    public bool CanOverflow { get; }

    /// <summary>A size up to which no run of it overflows.</summary>
    public int Bound { get; }

    /// <summary>The size of its qubit register.</summary>
    public int Qubits => Cost.Qubits;

    /// <summary>The number of its global classical bits, with those of <c>result</c>.</summary>
    public long Bits => Cost.Bits;

    /// <summary>The number of gates, without measurements and resets.</summary>
    public long Gates => Cost.Gates;

    /// <summary>The number of gates on more than one qubit, as they are written.</summary>
    public long MultiQubitGates => Cost.MultiQubitGates;

    /// <summary>The number of <c>cx</c> or <c>cz</c> that those decompose into: six for a Toffoli gate.</summary>
    public long TwoQubitGates => Cost.TwoQubitGates;

    /// <summary>The number of T gates after decomposition: seven for a Toffoli gate.</summary>
    public long TCount => Cost.TGates;

    /// <summary>The number of rotations, after decomposition, by an angle that is no multiple of π/4.</summary>
    public long Rotations => Cost.Rotations;

    /// <summary>How often the target forces work on qubits that the source does not ask for.</summary>
    public int ForcedOperations => Cost.ForcedOperations;

    /// <summary>The number of resets.</summary>
    public long Resets => Cost.Resets;

    /// <summary>The number of measurements.</summary>
    public long Measurements => Cost.Measurements;

    /// <summary>The longest chain of gates and measurements.</summary>
    public long Depth => Cost.Depth;

    /// <summary>How often measured bits are read that have not been sent to the control logic yet.</summary>
    public long Broadcasts => Cost.Broadcasts;

    /// <summary>The number of bits in all those broadcasts.</summary>
    public long BroadcastBits => Cost.BroadcastBits;

    internal Cost Cost => cost.Value;

    /// <summary>Writes <see cref="Qasm"/>, with less time and memory than asking for it would take.</summary>
    /// <param name="writer">Where the text goes.</param>
    public void WriteTo(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        printed.WriteTo(writer);
    }

    /// <summary>
    /// Gives the circuit as JSON, for building through Qiskit's API. It fails on a circuit with
    /// variables other than bits, as the targets <c>openqasm3</c> and <c>qdk</c> mostly have.
    /// </summary>
    public QplResult<string> ToJson() =>
        QplResult<string>.Of(options: null, _ => CircuitJson.Of(new(Compilation.FileName, Qasm)));

    /// <summary>Says how this circuit differs from a stored file, in its text and in its meaning.</summary>
    /// <param name="stored">What an earlier compile wrote.</param>
    /// <param name="options">The limits on simulating the two.</param>
    public QplResult<QplChange> CompareWith(QplSource stored, QplOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stored);
        QplChange Compare(ApiCall call) => new(SnapshotChange.Between(call, stored.Content, Qasm));
        return QplResult<QplChange>.Of(options, Compare);
    }
}
