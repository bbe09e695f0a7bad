using System.Runtime.CompilerServices;

namespace Qplc.Runtime.Kernels;

internal readonly record struct MatrixEntry(double Real, double Imaginary, double MinusImaginary);

/// <summary>A gate on one or two targets of a buffer of packs. Each qubit is given as its bit of a pack's index.</summary>
/// <param name="Count">The number of packs.</param>
/// <param name="Controls">The bits that must be set.</param>
/// <param name="High">The first of two targets, or 0.</param>
/// <param name="Low">The last target.</param>
internal readonly record struct PackGate(int Count, int Controls, int High, int Low);

/// <summary>
/// The arithmetic of a gate. Real and imaginary parts are in separate vectors, so it is the same for every qubit, with no shuffles.
/// </summary>
internal static unsafe class PackKernel<TLanes, TVector>
    where TLanes : ILanes<TVector>
    where TVector : unmanaged
{
    public static void Apply(double* buffer, MatrixEntry* matrix, PackGate* gate)
    {
        var packs = (Pack*)buffer + gate->Controls;
        var skipped = gate->Controls | gate->High | gate->Low;
        if (gate->High == 0)
            ApplyToOne(packs, gate->Count, skipped, matrix, gate->Low);
        else
            ApplyToTwo(packs, gate->Count, skipped, matrix, gate->High, gate->Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyToOne(Pack* packs, int count, int skipped, MatrixEntry* matrix, nint bit)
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
    private static void ApplyToTwo(
        Pack* packs,
        int count,
        int skipped,
        MatrixEntry* matrix,
        nint high,
        nint low
    )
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
    private static Pack Row(MatrixEntry* row, Pack a, Pack b, Pack c, Pack d) =>
        AddTimes(AddTimes(AddTimes(Times(row, a), row + 1, b), row + 2, c), row + 3, d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack Times(MatrixEntry* entry, Pack value)
    {
        var real = TLanes.Broadcast(entry->Real);
        return AddImaginaryPart(
            new(TLanes.Multiply(real, value.Real), TLanes.Multiply(real, value.Imaginary)),
            entry,
            value
        );
    }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Pack AddImaginaryPart(Pack sum, MatrixEntry* entry, Pack value) =>
        new(
            TLanes.AddProduct(sum.Real, TLanes.Broadcast(entry->MinusImaginary), value.Imaginary),
            TLanes.AddProduct(sum.Imaginary, TLanes.Broadcast(entry->Imaginary), value.Real)
        );

    /// <summary>As many amplitudes as a vector has lanes.</summary>
    private readonly record struct Pack(TVector Real, TVector Imaginary);
}
