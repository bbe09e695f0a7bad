using Qplc.Api.Workflows;
using Qplc.Compiler;
using Qplc.Compiler.Costs;
using Qplc.Language.Support;

namespace Qplc.Api;

/// <summary>A compiled file. Its counts take each branch and each loop body once.</summary>
public sealed class QplCircuit
{
    private readonly Lazy<Cost> cost;

    internal QplCircuit(ApiCall call, CompiledFile file)
    {
        Qasm = file.Text;
        CanOverflow = file.CanOverflow;
        Bound = Compilation.BoundOf(call, file);
        cost = new(() => DeepStack.Continue(() => file.Cost));
    }

    /// <summary>The OpenQASM 3 text. The same source, options and version give it on any machine.</summary>
    public string Qasm { get; }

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

    /// <summary>The number of gates on more than one qubit.</summary>
    public long TwoQubitGates => Cost.TwoQubitGates;

    /// <summary>The number of measurements.</summary>
    public long Measurements => Cost.Measurements;

    /// <summary>The longest chain of gates and measurements.</summary>
    public long Depth => Cost.Depth;

    /// <summary>The number of conditions that read other data than the condition before them.</summary>
    public long Broadcasts => Cost.Broadcasts;

    internal Cost Cost => cost.Value;

    /// <summary>Says how this circuit differs from a stored file, in its text and in its meaning.</summary>
    /// <param name="stored">What an earlier compile wrote.</param>
    /// <param name="options">The limits on simulating the two.</param>
    public QplResult<QplChange> CompareWith(QplSource stored, QplOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stored);
        QplChange Compare(ApiCall call) => new(SnapshotChange.Between(stored.Content, Qasm, call.MaxSteps));
        return QplResult<QplChange>.Of(options, Compare);
    }
}
