using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// Runs a <see cref="Pass"/>. Each block of the state is copied to a buffer that fits the cache, takes all the gates, and is copied back.
/// The buffer keeps real and imaginary parts in separate vectors, whose lanes are qubits that no gate of the pass touches, so the
/// arithmetic is the same for every qubit and needs no shuffles.
/// </summary>
internal static unsafe class BlockKernel<TLanes, TVector>
    where TLanes : ILanes<TVector>
    where TVector : unmanaged
{
    private const int CacheLine = 64;

    private static int Lanes => sizeof(TVector) / sizeof(double);

    public static void Run(Complex[] amplitudes, Pass pass)
    {
        var laneBits = BitOperations.Log2((uint)Lanes);
        int[] inside = [.. pass.Idle, .. pass.Active];
        int[] ascending = [.. inside.Order()];

        // Amplitudes are visited in the order of memory. The buffer's bits are the lanes, then real or imaginary, then the rest.
        int SlotBit(int qubit) => Array.IndexOf(inside, qubit) is var place && place < laneBits ? place : place + 1;
        var (sources, slots) = (IndexMap.Table(ascending), IndexMap.Table(Array.ConvertAll(ascending, SlotBit)));
        var gates = pass.Gates.ConvertAll(gate => gate.Moved(qubit => Array.IndexOf(inside, qubit) - laneBits));
        var (mask, blocks, taken) = (IndexMap.MaskOf(inside), amplitudes.Length >> inside.Length, -1);

        void Work()
        {
            var buffer = (double*)NativeMemory.AlignedAlloc((nuint)(sources.Length * sizeof(Complex)), CacheLine);
            fixed (Complex* state = amplitudes)
            {
                for (int block; (block = Interlocked.Increment(ref taken)) < blocks;)
                {
                    var first = state + IndexMap.Around(block, mask);
                    Gather(first, buffer, sources, slots);
                    foreach (var gate in gates)
                        Apply((Pack*)buffer, sources.Length / Lanes, gate);
                    Scatter(first, buffer, sources, slots);
                }
            }

            NativeMemory.AlignedFree(buffer);
        }

        if (blocks < 4)
            Work();
        else
            Parallel.For(0, Environment.ProcessorCount, _ => Work());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(Complex* state, double* buffer, int[] sources, int[] slots)
    {
        for (var i = 0; i < sources.Length; i++)
        {
            var from = (double*)(state + sources[i]);
            var to = buffer + slots[i];
            (to[0], to[Lanes]) = (from[0], from[1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(Complex* state, double* buffer, int[] sources, int[] slots)
    {
        for (var i = 0; i < sources.Length; i++)
        {
            var to = (double*)(state + sources[i]);
            var from = buffer + slots[i];
            (to[0], to[1]) = (from[0], from[Lanes]);
        }
    }

    private static void Apply(Pack* packs, int count, Operator gate)
    {
        var controls = IndexMap.MaskOf(gate.Controls);
        var skipped = IndexMap.MaskOf(gate.Targets) | controls;
        var entries = stackalloc Entry[gate.Matrix.Length];
        for (var i = 0; i < gate.Matrix.Length; i++)
            entries[i] = new(gate.Matrix[i].Real, gate.Matrix[i].Imaginary, -gate.Matrix[i].Imaginary);
        if (gate.Targets is [var only])
            ApplyToOne(packs + controls, count, skipped, entries, 1 << only);
        else
            ApplyToTwo(packs + controls, count, skipped, entries, 1 << gate.Targets[0], 1 << gate.Targets[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyToOne(Pack* packs, int count, int skipped, Entry* matrix, nint bit)
    {
        for (var i = 0; i < count; i = ((i | skipped) + 1) & ~skipped)
        {
            var group = packs + i;
            var (a, b) = (group[0], group[bit]);
            group[0] = AddTimes(Times(matrix, a), matrix + 1, b);
            group[bit] = AddTimes(Times(matrix + 2, a), matrix + 3, b);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyToTwo(Pack* packs, int count, int skipped, Entry* matrix, nint high, nint low)
    {
        for (var i = 0; i < count; i = ((i | skipped) + 1) & ~skipped)
        {
            var group = packs + i;
            var (a, b, c, d) = (group[0], group[low], group[high], group[high + low]);
            group[0] = Row(matrix, a, b, c, d);
            group[low] = Row(matrix + 4, a, b, c, d);
            group[high] = Row(matrix + 8, a, b, c, d);
            group[high + low] = Row(matrix + 12, a, b, c, d);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack Row(Entry* row, Pack a, Pack b, Pack c, Pack d) =>
        AddTimes(AddTimes(AddTimes(Times(row, a), row + 1, b), row + 2, c), row + 3, d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack Times(Entry* entry, Pack value)
    {
        var real = TLanes.Broadcast(entry->Real);
        return AddImaginaryPart(new(TLanes.Multiply(real, value.Real), TLanes.Multiply(real, value.Imaginary)), entry, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack AddTimes(Pack sum, Entry* entry, Pack value)
    {
        var real = TLanes.Broadcast(entry->Real);
        Pack partial = new(TLanes.AddProduct(sum.Real, real, value.Real), TLanes.AddProduct(sum.Imaginary, real, value.Imaginary));
        return AddImaginaryPart(partial, entry, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack AddImaginaryPart(Pack sum, Entry* entry, Pack value) =>
        new(
            TLanes.AddProduct(sum.Real, TLanes.Broadcast(entry->MinusImaginary), value.Imaginary),
            TLanes.AddProduct(sum.Imaginary, TLanes.Broadcast(entry->Imaginary), value.Real)
        );

    /// <summary>As many amplitudes as a vector has lanes.</summary>
    private readonly record struct Pack(TVector Real, TVector Imaginary);

    private readonly record struct Entry(double Real, double Imaginary, double MinusImaginary);
}
