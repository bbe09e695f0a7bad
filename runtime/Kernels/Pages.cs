using System.Numerics;
using System.Runtime.InteropServices;

namespace Qplc.Runtime.Kernels;

/// <summary>Makes large arrays. Left to fault in one small page at a time, a state costs more than hundreds of gates on it.</summary>
internal static unsafe partial class Pages
{
    private const int HugePageBytes = 2 << 20;
    private const int AdviseHugePages = 14;
    private const int AmplitudesPerTask = 1 << 19;

    public static Complex[] Zeros(int count)
    {
        if (count < 2 * AmplitudesPerTask)
            return new Complex[count];
        var values = GC.AllocateUninitializedArray<Complex>(count);
        if (OperatingSystem.IsLinux())
        {
            fixed (Complex* first = values)
            {
                // It is only advice, so a refusal does no harm.
                var start = ((nint)first + HugePageBytes - 1) & -HugePageBytes;
                _ = Advise(start, ((nint)(first + count) - start) & -HugePageBytes, AdviseHugePages);
            }
        }

        Parallel.For(0, (count - 1) / AmplitudesPerTask + 1, task =>
            Array.Clear(
                values,
                task * AmplitudesPerTask,
                Math.Min(AmplitudesPerTask, count - task * AmplitudesPerTask)
            )
        );
        return values;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
