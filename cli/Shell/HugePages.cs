using System.Runtime.InteropServices;

namespace Qplc.Cli.Shell;

/// <summary>
/// Puts what a command first allocates in huge pages. Most commands end before their first garbage
/// collection, and would spend a fifth of their time faulting memory in, one small page at a time.
/// </summary>
internal static partial class HugePages
{
    /// <summary>As much as may be allocated between two collections: see the project file.</summary>
    private const long YoungBytes = 40 << 20;

    private const long LargeObjectBytes = 8 << 20;
    private const int PageBytes = 2 << 20;

    /// <summary>The collector takes its first regions from about this far around the first one.</summary>
    private const int Reach = 64 << 20;

    /// <summary>Linux's MADV_HUGEPAGE.</summary>
    private const int AdviseHugePages = 14;

    /// <summary>Only asks, so a refusal by the runtime or by the kernel does no harm.</summary>
    public static void AskForFirstAllocations()
    {
        if (!OperatingSystem.IsLinux() || !TryCommitInAdvance())
            return;

        var inHeap = Marshal.UnsafeAddrOfPinnedArrayElement(new byte[1], 0);
        var page = inHeap & -PageBytes;
        _ = Advise(page - Reach, 2 * Reach, AdviseHugePages);
    }

    /// <summary>
    /// The collector usually commits memory in steps that are too small for a huge page. For a region
    /// without collections it commits all at once. The region ends by itself when that is used up.
    /// </summary>
    private static bool TryCommitInAdvance()
    {
        try
        {
            return GC.TryStartNoGCRegion(YoungBytes + LargeObjectBytes, LargeObjectBytes);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The process is not allowed that much memory.
            return false;
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nint length, int advice);
}
