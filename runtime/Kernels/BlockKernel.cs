using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// Runs a <see cref="Pass"/>. Each block of the state is copied to a buffer that fits the cache, takes all the gates, and is copied back.
/// In the buffer, the lanes of a vector are qubits that no gate of the pass touches.
/// </summary>
internal static unsafe class BlockKernel
{
    private const int CacheLine = 64;
    private const int Lookahead = 256;

    public static void Run(Complex[] amplitudes, Pass pass, VectorUnit unit)
    {
        var laneBits = BitOperations.Log2((uint)unit.Lanes);
        int[] inside = [.. pass.Idle, .. pass.Active];
        int[] ascending = [.. inside.Order()];

        // Amplitudes are visited in the order of memory. The buffer's bits are the lanes, then real or imaginary, then the rest.
        int SlotBit(int qubit) =>
            Array.IndexOf(inside, qubit) is var place && place < laneBits ? place : place + 1;
        var (sources, slots) = (
            IndexMap.Table(ascending),
            IndexMap.Table(Array.ConvertAll(ascending, SlotBit))
        );
        var gates = pass.Gates.ConvertAll(gate =>
            gate.Moved(qubit => Array.IndexOf(inside, qubit) - laneBits)
        );
        var (mask, blocks, taken) = (IndexMap.MaskOf(inside), amplitudes.Length >> inside.Length, -1);

        void Work()
        {
            var buffer = (double*)
                NativeMemory.AlignedAlloc((nuint)(sources.Length * sizeof(Complex)), CacheLine);
            fixed (Complex* state = amplitudes)
            {
                for (int block; (block = Interlocked.Increment(ref taken)) < blocks; )
                {
                    var first = state + IndexMap.Around(block, mask);
                    Gather(first, buffer, sources, slots, unit.Lanes);
                    foreach (var gate in gates)
                        Apply(unit, buffer, sources.Length / unit.Lanes, gate);
                    Scatter(first, buffer, sources, slots, unit.Lanes);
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
    private static void Gather(Complex* state, double* buffer, int[] sources, int[] slots, nint lanes)
    {
        for (var i = 0; i < sources.Length; i++)
        {
            // A block jumps about in memory, which the processor's own prefetcher cannot follow.
            if (Sse.IsSupported && (i & 3) == 0)
                Sse.Prefetch1(state + sources[(i + Lookahead) & (sources.Length - 1)]);
            var from = (double*)(state + sources[i]);
            var to = buffer + slots[i];
            (to[0], to[lanes]) = (from[0], from[1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(Complex* state, double* buffer, int[] sources, int[] slots, nint lanes)
    {
        for (var i = 0; i < sources.Length; i++)
        {
            var to = (double*)(state + sources[i]);
            var from = buffer + slots[i];
            (to[0], to[1]) = (from[0], from[lanes]);
        }
    }

    private static void Apply(VectorUnit unit, double* buffer, int packs, Operator gate)
    {
        var entries = stackalloc MatrixEntry[gate.Matrix.Length];
        for (var i = 0; i < gate.Matrix.Length; i++)
            entries[i] = new(gate.Matrix[i].Real, gate.Matrix[i].Imaginary, -gate.Matrix[i].Imaginary);
        PackGate shape = new(
            packs,
            IndexMap.MaskOf(gate.Controls),
            gate.Targets is [var high, _] ? 1 << high : 0,
            1 << gate.Targets[^1]
        );
        unit.Apply(buffer, entries, &shape);
    }
}
