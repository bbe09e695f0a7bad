using System.Numerics;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// One or more state vectors of <paramref name="width"/> qubits, stored end to end. Gates on long
/// vectors are queued until the amplitudes are read, so that they can share a trip through memory.
/// </summary>
internal sealed class Amplitudes(Complex[] values, int width)
{
    private const int MinQueuedWidth = 11;
    private const int MaxQueuedGates = 512;

    private List<Operator>? queue;

    public bool HasQueuedGates => queue is not null;

    public int Length => values.Length;

    /// <summary>The amplitudes, after all the gates so far.</summary>
    public Complex[] Values
    {
        get
        {
            if (HasQueuedGates)
                Flush(VectorUnit.Widest);
            return values;
        }
    }

    public void Apply(Operator gate)
    {
        if (width < MinQueuedWidth || !Pass.CanHold(gate))
        {
            GateKernel.Apply(Values, gate);
            return;
        }

        queue ??= [];
        GateFusion.Append(queue, gate);
        if (queue.Count >= MaxQueuedGates)
            Flush(VectorUnit.Widest);
    }

    /// <summary>Applies the queued gates. If it is cancelled, the amplitudes mean nothing.</summary>
    public void Flush(VectorUnit unit)
    {
        if (queue is null)
            return;

        var done = 0;
        foreach (var pass in Pass.Plan(queue, width))
        {
            WorkScope.Current.ReportProgress(new("applying gates", (double)done / queue.Count));
            BlockKernel.Run(values, pass, unit);
            done += pass.Gates.Count;
        }

        queue = null;
    }
}
