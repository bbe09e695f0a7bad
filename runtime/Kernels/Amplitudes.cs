using System.Numerics;
using System.Runtime.CompilerServices;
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

    /// <summary>A narrower product fits the cache, and gains little by waiting.</summary>
    private const int MinDeferredWidth = 14;

    /// <summary>While this is set, there are no values yet, and there is a queue that acts on this.</summary>
    private DeferredProduct? product;

    private List<Operator>? queue;

    public bool HasQueuedGates => queue is not null;

    /// <summary>
    /// Whether it is a deferred product with little more than the gates that joined its parts.
    /// Few of its amplitudes are then likely to be zero.
    /// </summary>
    public bool IsFreshProduct => product is not null && queue!.Count <= Width;

    public int Length => product is null ? values.Length : 1 << Width;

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

    private int Width => width;

    private bool CanBeDeferred =>
        product is not null || (Length == 1 << Width && Length <= DeferredProduct.MaxPartLength);

    /// <summary>
    /// The tensor product of two single vectors, put off until it is read. Null if it is small, or if
    /// its typical squared magnitude is under the epsilon, so that it may be better kept sparse.
    /// </summary>
    public static Amplitudes? TryDeferProduct(Amplitudes low, Amplitudes high, double epsilonSquared)
    {
        var width = low.Width + high.Width;
        if (width < MinDeferredWidth || !low.CanBeDeferred || !high.CanBeDeferred)
            return null;

        var product = low.AsProduct().Times(high.AsProduct());
        if (product.MeanLogWeight <= Math.Log(epsilonSquared))
            return null;

        WorkScope.Reserve(Math.ScaleB(1, width), Unsafe.SizeOf<Complex>(), width);
        List<Operator> gates = [.. low.queue ?? []];
        foreach (var gate in high.queue ?? [])
            gates.Add(gate.MapQubits(qubit => low.Width + qubit));
        return new([], width) { product = product, queue = gates };
    }

    public void Apply(Operator gate)
    {
        if (Width < MinQueuedWidth || !Pass.CanHold(gate))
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
        if (product is not null)
            MultiplyOut(product.Parts, unit);
        if (queue is not null)
            Run(queue, Width, values.Length, unit);
        queue = null;
    }

    private DeferredProduct AsProduct() => product ?? DeferredProduct.Of(Values);

    /// <summary>
    /// Grows the vector one part at a time, and before each applies every gate that need not wait.
    /// In a shallow circuit, only the gates in the last part's light cone then act on all of it.
    /// </summary>
    private void MultiplyOut(ImmutableList<Complex[]> parts, VectorUnit unit)
    {
        values = AmplitudeArray.Allocate(Length, Width);
        product = null;
        parts[0].CopyTo(values, 0);
        var length = parts[0].Length;
        foreach (var part in parts.Skip(1))
        {
            var qubits = BitOperations.Log2((uint)length);
            if (qubits >= MinQueuedWidth)
                Run(TakeGatesBelow(qubits), qubits, length, unit);
            DeferredProduct.MultiplyInPlace(values, length, part);
            length *= part.Length;
        }
    }

    /// <summary>Removes the gates that neither touch a higher qubit nor follow one that does.</summary>
    private List<Operator> TakeGatesBelow(int qubits)
    {
        List<Operator> ready = [];
        List<Operator> waiting = [];
        var blocked = -1 << qubits;
        foreach (var gate in queue!)
        {
            var mask = IndexMap.MaskOf(gate.Qubits);
            if ((mask & blocked) == 0)
            {
                ready.Add(gate);
                continue;
            }

            waiting.Add(gate);
            blocked |= mask;
        }

        queue = waiting;
        return ready;
    }

    /// <summary>Applies gates to the vectors of some width that fill the start of the array.</summary>
    private void Run(List<Operator> gates, int qubits, int length, VectorUnit unit)
    {
        var done = 0;
        foreach (var pass in Pass.Plan(gates, qubits))
        {
            WorkScope.Current.ReportProgress(new("applying gates", (double)done / gates.Count));
            BlockKernel.Run(values, length, pass, unit);
            done += pass.Gates.Count;
        }
    }
}
