using System.Numerics;
using System.Runtime.InteropServices;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Kernels;

/// <summary>Allocates arrays of amplitudes, within the current scope's memory budget.</summary>
internal static unsafe partial class AmplitudeArray
{
    private const int HugePageBytes = 2 << 20;

    /// <summary>Linux's MADV_HUGEPAGE.</summary>
    private const int AdviseHugePages = 14;

    private const int AmplitudesPerTask = 1 << 19;

    /// <summary>An array of zeros, or a refusal that names a state of this many qubits.</summary>
    public static Complex[] Allocate(double count, int qubits)
    {
        var bytes = count * sizeof(Complex);
        if (bytes < WorkScope.MinReservedBytes)
            return new Complex[(int)count];

        WorkScope.Reserve(count, sizeof(Complex), qubits);
        var values = Zeros((int)count);
        WorkScope.Charge(values, bytes);
        return values;
    }

    /// <summary>
    /// The bytes that a state must charge for keeping an array. Most small arrays are temporary, so
    /// <see cref="Allocate"/> saves time by charging only for large ones.
    /// </summary>
    public static long UnchargedBytes(Complex[] values)
    {
        var bytes = (long)values.Length * sizeof(Complex);
        if (bytes >= WorkScope.MinReservedBytes)
            return 0;
        return bytes;
    }

    /// <summary>
    /// A large array is cleared on all cores, in huge pages. Faulting it in one small page at a time
    /// would cost more than hundreds of gates on it.
    /// </summary>
    private static Complex[] Zeros(int count)
    {
        if (count < 2 * AmplitudesPerTask)
            return new Complex[count];

        var values = GC.AllocateUninitializedArray<Complex>(count);
        if (OperatingSystem.IsLinux())
            AskForHugePages(values);
        AllCores.ForEachRange(count, AmplitudesPerTask, (from, to) => Array.Clear(values, from, to - from));
        return values;
    }

    private static void AskForHugePages(Complex[] values)
    {
        fixed (Complex* first = values)
        {
            var start = RoundDownToPage((nint)first + HugePageBytes - 1);
            var end = RoundDownToPage((nint)(first + values.Length));

            // It is only advice, so a refusal does no harm.
            _ = Advise(start, end - start, AdviseHugePages);
        }
    }

    private static nint RoundDownToPage(nint address) => address & -HugePageBytes;

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
