using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Kernels;

/// <summary>
/// Runs a <see cref="Pass"/> by cache blocking. A block is the amplitudes that differ only in the
/// pass's qubits. Each is copied to a buffer that fits the cache, takes all the gates, and is copied
/// back.
/// </summary>
/// <remarks>
/// From the lowest, the bits of an index into the buffer are: the lane of a vector register, then
/// real or imaginary part, then the other qubits. The lanes are idle qubits, so no gate mixes them.
/// </remarks>
internal sealed unsafe class BlockKernel
{
    private const int CacheLineBytes = 64;
    private const int PrefetchDistance = 256;
    private const int MinBlocksForAllCores = 4;

    private readonly Complex[] amplitudes;
    private readonly VectorUnit unit;
    private readonly CancellationToken cancellation = WorkScope.Current.Cancellation;

    /// <summary>The offset of each amplitude from the start of its block, in memory order.</summary>
    private readonly int[] stateOffsets;

    /// <summary>Where the real part of each of those amplitudes goes in the buffer.</summary>
    private readonly int[] bufferOffsets;

    /// <summary>The gates, with each qubit given as a bit of a pack's index.</summary>
    private readonly List<Operator> gates;

    private readonly int blockMask;
    private readonly int blockCount;
    private int lastClaimedBlock = -1;

    private BlockKernel(Complex[] amplitudes, int length, Pass pass, VectorUnit unit)
    {
        this.amplitudes = amplitudes;
        this.unit = unit;

        var laneBits = BitOperations.Log2((uint)unit.Lanes);
        int[] blockQubits = [.. pass.Idle, .. pass.Active];
        int[] ascending = [.. blockQubits.Order()];
        stateOffsets = IndexMap.Table(ascending);
        bufferOffsets = IndexMap.Table(Array.ConvertAll(ascending, BufferBit));
        gates = pass.Gates.ConvertAll(gate => gate.MapQubits(PackBit));
        blockMask = IndexMap.MaskOf(blockQubits);
        blockCount = length >> blockQubits.Length;

        int PackBit(int qubit) => Array.IndexOf(blockQubits, qubit) - laneBits;

        int BufferBit(int qubit)
        {
            var place = Array.IndexOf(blockQubits, qubit);
            if (place < laneBits)
                return place;
            return place + 1;
        }
    }

    /// <param name="length">How much of the array is in use.</param>
    public static void Run(Complex[] amplitudes, int length, Pass pass, VectorUnit unit)
    {
        BlockKernel kernel = new(amplitudes, length, pass, unit);
        if (kernel.blockCount < MinBlocksForAllCores)
            kernel.Work();
        else
            AllCores.Run(kernel.Work);
        kernel.cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Claims and processes blocks until none is left.</summary>
    private void Work()
    {
        var bytes = (nuint)(stateOffsets.Length * sizeof(Complex));
        var buffer = (double*)NativeMemory.AlignedAlloc(bytes, CacheLineBytes);
        try
        {
            while (!cancellation.IsCancellationRequested)
            {
                var block = Interlocked.Increment(ref lastClaimedBlock);
                if (block >= blockCount)
                    break;
                ProcessBlock(block, buffer);
            }
        }
        finally
        {
            NativeMemory.AlignedFree(buffer);
        }
    }

    private void ProcessBlock(int block, double* buffer)
    {
        fixed (Complex* state = amplitudes)
        {
            var first = state + IndexMap.InsertZeros(block, blockMask);
            Gather(first, buffer, stateOffsets, bufferOffsets, unit.Lanes);
            foreach (var gate in gates)
                Apply(gate, buffer);
            Scatter(first, buffer, stateOffsets, bufferOffsets, unit.Lanes);
        }
    }

    private void Apply(Operator gate, double* buffer)
    {
        var entries = stackalloc MatrixEntry[gate.Matrix.Length];
        for (var i = 0; i < gate.Matrix.Length; i++)
        {
            var entry = gate.Matrix[i];
            entries[i] = new(entry.Real, entry.Imaginary, -entry.Imaginary);
        }

        var highBit = 0;
        if (gate.Targets.Length == 2)
            highBit = 1 << gate.Targets[0];
        var lowBit = 1 << gate.Targets[^1];
        var packs = stateOffsets.Length / unit.Lanes;
        PackGate packGate = new(packs, IndexMap.MaskOf(gate.Controls), highBit, lowBit);
        unit.Apply(buffer, entries, &packGate);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(Complex* state, double* buffer, int[] offsets, int[] slots, nint lanes)
    {
        for (var i = 0; i < offsets.Length; i++)
        {
            // A block jumps about in memory, which the processor's own prefetcher cannot follow.
            if (Sse.IsSupported && (i & 3) == 0)
                Sse.Prefetch1(state + offsets[(i + PrefetchDistance) & (offsets.Length - 1)]);

            var from = (double*)(state + offsets[i]);
            var to = buffer + slots[i];
            (to[0], to[lanes]) = (from[0], from[1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(Complex* state, double* buffer, int[] offsets, int[] slots, nint lanes)
    {
        for (var i = 0; i < offsets.Length; i++)
        {
            var to = (double*)(state + offsets[i]);
            var from = buffer + slots[i];
            (to[0], to[1]) = (from[0], from[lanes]);
        }
    }
}
