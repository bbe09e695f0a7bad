using System.Numerics;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// Dense vectors of some qubits, one after another. Gates on long vectors wait until the amplitudes are read, so that neighbours fuse
/// into one matrix and many share a trip through memory.
/// </summary>
internal sealed class Amplitudes(Complex[] values, int width)
{
    private const int NarrowestDeferred = 11;
    private const int MaxWaiting = 512;

    private List<Operator>? waiting;

    public bool IsWaiting => waiting is not null;

    public int Length => values.Length;

    public Complex[] Values => IsWaiting ? Flush(VectorUnit.Widest) : values;

    public void Apply(Operator gate)
    {
        if (width < NarrowestDeferred || gate.Targets.Length > 2 || gate.Qubits.Length > Pass.WidestGate)
        {
            GateKernel.Apply(Values, gate);
            return;
        }

        Fuse(waiting ??= [], gate);
        if (waiting.Count >= MaxWaiting)
            Flush(VectorUnit.Widest);
    }

    /// <summary>Applies the waiting gates.</summary>
    public Complex[] Flush(VectorUnit unit)
    {
        if (waiting is null)
            return values;
        var done = 0;
        foreach (var pass in Pass.Plan(waiting, width))
        {
            WorkScope.Current.ReportProgress(new("applying gates", (double)done / waiting.Count));
            BlockKernel.Run(values, pass, unit);
            done += pass.Gates.Count;
        }

        waiting = null;
        return values;
    }

    /// <summary>Multiplies together each run of gates that stays within two qubits.</summary>
    private static void Fuse(List<Operator> gates, Operator gate)
    {
        var qubits = gate.Qubits;
        int LastOn(int[] some) =>
            gates.FindLastIndex(other => other.Targets.ContainsAny(some) || other.Controls.ContainsAny(some));
        if (
            LastOn(qubits) is >= 0 and var last
            && gates[last].Qubits is { Length: <= 2 } host
            && qubits.All(host.Contains)
        )
        {
            gates[last] = gates[last].Over(host).Then(gate);
            return;
        }

        foreach (var qubit in qubits.Length == 2 ? qubits : [])
        {
            if (LastOn([qubit]) is >= 0 and var before && gates[before].Qubits.Length == 1)
            {
                gate = gates[before].Over(qubits).Then(gate);
                gates.RemoveAt(before);
            }
        }

        gates.Add(gate);
    }
}
