using System.Runtime.CompilerServices;

namespace Qplc.Runtime.Kernels;

/// <summary>An entry of a gate's matrix. Its negation is stored to save a step in the loop.</summary>
internal readonly record struct MatrixEntry(double Real, double Imaginary, double MinusImaginary);

/// <summary>Where a gate acts in a buffer of packs. A qubit is a mask on a pack's index.</summary>
/// <param name="Count">The number of packs in the buffer.</param>
/// <param name="Controls">The bits that must be set.</param>
/// <param name="High">The first of two targets, or 0 if there is only one.</param>
/// <param name="Low">The last target.</param>
internal readonly record struct PackGate(int Count, int Controls, int High, int Low);

/// <summary>
/// The innermost loop: a gate with one or two targets, on a buffer of packs. A pack is a vector of
/// real parts and a vector of imaginary parts, so the loop needs no shuffles, whatever the qubits.
/// </summary>
/// <remarks>
/// The libraries under Wide/ are built from this file and Lanes.cs alone, so it can use no others.
/// </remarks>
internal static unsafe class PackKernel<TLanes, TVector>
    where TLanes : ILanes<TVector>
    where TVector : unmanaged
{
    public static void Apply(double* buffer, MatrixEntry* matrix, PackGate* gate)
    {
        var packs = (Pack*)buffer + gate->Controls;
        var gateBits = gate->Controls | gate->High | gate->Low;
        if (gate->High == 0)
            ApplyToOne(packs, gate->Count, gateBits, matrix, gate->Low);
        else
            ApplyToTwo(packs, gate->Count, gateBits, matrix, gate->High, gate->Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyToOne(Pack* packs, int count, int gateBits, MatrixEntry* matrix, nint bit)
    {
        for (var i = 0; i < count; i = NextGroup(i, gateBits))
        {
            var group = packs + i;
            var a = group[0];
            var b = group[bit];
            group[0] = AddTimes(Times(matrix, a), matrix + 1, b);
            group[bit] = AddTimes(Times(matrix + 2, a), matrix + 3, b);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyToTwo(
        Pack* packs,
        int count,
        int gateBits,
        MatrixEntry* matrix,
        nint high,
        nint low
    )
    {
        for (var i = 0; i < count; i = NextGroup(i, gateBits))
        {
            var group = packs + i;
            var a = group[0];
            var b = group[low];
            var c = group[high];
            var d = group[high + low];
            group[0] = RowTimes(matrix, a, b, c, d);
            group[low] = RowTimes(matrix + 4, a, b, c, d);
            group[high] = RowTimes(matrix + 8, a, b, c, d);
            group[high + low] = RowTimes(matrix + 12, a, b, c, d);
        }
    }

    /// <summary>The next index that is 0 at each of the gate's bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextGroup(int index, int gateBits) => ((index | gateBits) + 1) & ~gateBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack RowTimes(MatrixEntry* row, Pack a, Pack b, Pack c, Pack d)
    {
        var firstTwo = AddTimes(Times(row, a), row + 1, b);
        return AddTimes(AddTimes(firstTwo, row + 2, c), row + 3, d);
    }

    /// <summary>entry × value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack Times(MatrixEntry* entry, Pack value)
    {
        var real = TLanes.Broadcast(entry->Real);
        Pack partial = new(TLanes.Multiply(real, value.Real), TLanes.Multiply(real, value.Imaginary));
        return AddImaginaryPart(partial, entry, value);
    }

    /// <summary>sum + entry × value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack AddTimes(Pack sum, MatrixEntry* entry, Pack value)
    {
        var real = TLanes.Broadcast(entry->Real);
        Pack partial = new(
            TLanes.AddProduct(sum.Real, real, value.Real),
            TLanes.AddProduct(sum.Imaginary, real, value.Imaginary)
        );
        return AddImaginaryPart(partial, entry, value);
    }

    /// <summary>sum + i Im(entry) × value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack AddImaginaryPart(Pack sum, MatrixEntry* entry, Pack value) =>
        new(
            TLanes.AddProduct(sum.Real, TLanes.Broadcast(entry->MinusImaginary), value.Imaginary),
            TLanes.AddProduct(sum.Imaginary, TLanes.Broadcast(entry->Imaginary), value.Real)
        );

    /// <summary>As many amplitudes as a vector has lanes.</summary>
    private readonly record struct Pack(TVector Real, TVector Imaginary);
}
