using System.Numerics;
using Qplc.Language.Diagnostics;
using Qplc.Runtime.Kernels;

namespace Qplc.Runtime.Resources;

/// <summary>What a long computation is doing, and the fraction of that which is done.</summary>
internal readonly record struct Activity(string Name, double Done);

/// <summary>
/// Keeps simulations within their memory and hears of their progress, on one async flow. A listener stops them by throwing.
/// </summary>
internal sealed class WorkScope(
    long? maxBytes = null,
    Action<Activity>? listener = null,
    CancellationToken cancellation = default
)
{
    public const int TooLarge = 2001;

    /// <summary>Anything smaller is counted only once it is on the heap.</summary>
    private const int SmallBytes = 1 << 16;

    /// <summary>Before allocating this much, garbage goes back to the system, so that the peak is little more than the state.</summary>
    private const int HugeBytes = 1 << 27;

    private const double ShareOfFreeMemory = 0.8;

    private static readonly AsyncLocal<WorkScope?> Ambient = new();
    private static readonly WorkScope Default = new();

    private readonly long heapAtStart = GC.GetTotalMemory(forceFullCollection: false);
    private long? limit = maxBytes;
    private long maxAtOnce = long.MaxValue;

    public static WorkScope Current => Ambient.Value ?? Default;

    private long Limit => limit ??= (long)(ShareOfFreeMemory * FreeMemory());

    /// <summary>Zeroed amplitudes for a state of this many qubits, or a refusal.</summary>
    public static Complex[] Allocate(double count, int qubits)
    {
        Reserve(count, bytesEach: 16, qubits);
        return Pages.Zeros((int)count);
    }

    /// <summary>Refuses an array that would not fit, before it is made.</summary>
    public static void Reserve(double count, int bytesEach, int qubits)
    {
        var bytes = count * bytesEach;
        if (bytes < SmallBytes)
            return;
        var supervisor = Current;
        if (count > Array.MaxLength || !supervisor.HasRoomFor(bytes))
            throw supervisor.Refusal($"a state of {qubits} entangled qubits needs {Size(bytes)}", bytes);
    }

    public WorkScope WithLimit(long bytes) => new(bytes, listener, cancellation);

    /// <summary>For an attempt whose refusal is caught. Other threads share the heap, so it limits only the size of each array.</summary>
    public WorkScope Within(long bytes) => new(Limit, listener, cancellation) { maxAtOnce = bytes };

    public T Run<T>(Func<T> work)
    {
        var outer = Ambient.Value;
        Ambient.Value = this;
        try
        {
            return work();
        }
        finally
        {
            Ambient.Value = outer;
        }
    }

    /// <summary>Called often by long work.</summary>
    public void ReportProgress(Activity activity)
    {
        cancellation.ThrowIfCancellationRequested();
        listener?.Invoke(activity);
    }

    /// <summary>Refuses to go on when many small states have filled the memory.</summary>
    public void CheckHeap(int branches)
    {
        if (!HasRoomFor(0))
            throw Refusal($"the states of {branches} branches need over {Size(Limit)}", 0);
    }

    private static double FreeMemory()
    {
        // The figures are those of the last collection, so there must have been one.
        if (GC.CollectionCount(0) == 0)
            GC.Collect(0);
        var memory = GC.GetGCMemoryInfo();
        return Math.Max(
            memory.TotalAvailableMemoryBytes - memory.MemoryLoadBytes,
            memory.TotalAvailableMemoryBytes / 8
        );
    }

    private static string Size(double bytes)
    {
        string[] units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];
        var unit = (int)Math.Log2(Math.Max(1, Math.Min(bytes, double.MaxValue))) / 10;
        return unit < units.Length ? $"{bytes / Math.Pow(1024, unit):0.#} {units[unit]}"
            : double.IsFinite(bytes) ? $"2^{Math.Log2(bytes):0} bytes"
            : "over 2^1023 bytes";
    }

    private bool HasRoomFor(double bytes)
    {
        bool Fits() => GC.GetTotalMemory(forceFullCollection: false) - heapAtStart + bytes <= Limit;
        if (bytes > Math.Min(Limit, maxAtOnce))
            return false;
        if (bytes < HugeBytes && Fits())
            return true;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Fits();
    }

    private DiagnosticException Refusal(string need, double bytes) =>
        DiagnosticException.Limit(
            TooLarge,
            default,
            bytes > Limit || bytes == 0 ? $"{need}, and the limit on memory is {Size(Limit)}"
                : bytes / 16 > Array.MaxLength ? $"{need}, which is more than one array can hold"
                : $"{need} beside the other states, and the limit on memory is {Size(Limit)}",
            "raise --max-memory, measure or discard qubits sooner, or sample with --shots"
        );
}
