namespace Qplc.Runtime.Resources;

/// <summary>
/// Counts the memory that one call's states hold. The size of the heap would not do, as it includes
/// the host's objects and those of other calls.
/// </summary>
/// <remarks>
/// An object is charged when it is made, and credited once a weak reference shows that it has been
/// collected. So a part that many states share counts once, and nothing has to be released by hand.
/// A weak reference for each small object would be slow, so those are sampled, as heap profilers do:
/// one of 1/100 of <see cref="SampleBytes"/> is charged in full for a hundred, once in a hundred.
/// </remarks>
internal sealed class MemoryBudget(long? maxBytes)
{
    private const int SampleBits = 14;

    /// <summary>An object of this size or more is always recorded.</summary>
    private const int SampleBytes = 1 << SampleBits;

    /// <summary>
    /// Before an allocation of this size, garbage goes back to the system, so that the peak use of
    /// memory is little more than the state.
    /// </summary>
    private const int HugeBytes = 1 << 27;

    private const double ShareOfFreeMemory = 0.8;
    private const int MinChargesToSweep = 1024;

    /// <summary>2^64 divided by the golden ratio.</summary>
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly Lazy<long> limit = new(() => maxBytes ?? DefaultLimit());

    /// <summary>Guards the charges and their total, as one call may work on several threads.</summary>
    private readonly Lock guard = new();
    private readonly List<(WeakReference Holder, long Bytes)> charges = [];
    private long chargedBytes;
    private int chargesAtNextSweep = MinChargesToSweep;
    private ulong smallObjects;

    public long Limit => limit.Value;

    public void Charge(object holder, long bytes)
    {
        if (bytes >= SampleBytes)
            Record(holder, bytes);
        else if (NextSamplePoint() < bytes)
            Record(holder, SampleBytes);
    }

    /// <summary>Whether this many more bytes would fit. It collects garbage before it says no.</summary>
    public bool HasRoomFor(double bytes)
    {
        if (bytes < HugeBytes && Fits(bytes))
            return true;

        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Fits(bytes);
    }

    private static long DefaultLimit()
    {
        // The figures are those of the last collection, so there must have been one.
        if (GC.CollectionCount(0) == 0)
            GC.Collect(0);

        var memory = GC.GetGCMemoryInfo();
        var total = memory.TotalAvailableMemoryBytes;
        var free = Math.Max(total - memory.MemoryLoadBytes, total / 8);
        return (long)(ShareOfFreeMemory * free);
    }

    /// <summary>
    /// A number below <see cref="SampleBytes"/>. Multiples of the golden ratio are evenly spread at
    /// every stride, so a loop that allocates in a fixed pattern is still sampled fairly.
    /// </summary>
    private long NextSamplePoint()
    {
        var count = Interlocked.Increment(ref smallObjects);
        return (long)((count * GoldenRatio) >> (64 - SampleBits));
    }

    private void Record(object holder, long bytes)
    {
        lock (guard)
        {
            if (charges.Count >= chargesAtNextSweep)
                CreditCollected();
            charges.Add((new WeakReference(holder), bytes));
            chargedBytes += bytes;
        }
    }

    private bool Fits(double bytes)
    {
        var room = Limit - bytes;
        lock (guard)
        {
            if (chargedBytes > room)
                CreditCollected();
            return chargedBytes <= room;
        }
    }

    private void CreditCollected()
    {
        charges.RemoveAll(charge => !charge.Holder.IsAlive);
        chargedBytes = 0;
        foreach (var charge in charges)
            chargedBytes += charge.Bytes;
        chargesAtNextSweep = Math.Max(MinChargesToSweep, 2 * charges.Count);
    }
}
