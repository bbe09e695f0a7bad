namespace Qplc.Runtime.Symbolic.Execution;

/// <summary>
/// The strands of one call that are not running. The strand that is earliest in the code always
/// runs, so the arms of a branch meet where it ends, and runs that have left a loop wait for the
/// rest at its exit.
/// </summary>
/// <param name="merge">Adds the runs of the second strand to the first.</param>
internal sealed class StrandQueue<T>(Action<T, T> merge)
    where T : Strand
{
    /// <summary>The earliest is last. Of those at one position, the latest to arrive is last.</summary>
    private readonly List<T> waiting = [];

    public bool IsEmpty => waiting.Count == 0;

    /// <summary>Where the earliest strand waits, or past all code if none does.</summary>
    public int Earliest { get; private set; } = int.MaxValue;

    public void Add(T strand)
    {
        var place = waiting.Count;
        while (place > 0 && waiting[place - 1].Position < strand.Position)
            place--;
        waiting.Insert(place, strand);
        Earliest = waiting[^1].Position;
    }

    /// <summary>The strand that runs next, which may be the running one.</summary>
    public T Schedule(T running)
    {
        if (running.Position < Earliest)
            return running;

        Add(running);
        return TakeEarliest();
    }

    /// <summary>Removes all the strands at the earliest position, and merges them.</summary>
    public T TakeEarliest()
    {
        var strand = Pop();
        while (Earliest == strand.Position)
            merge(strand, Pop());
        return strand;
    }

    private T Pop()
    {
        var strand = waiting[^1];
        waiting.RemoveAt(waiting.Count - 1);
        Earliest = int.MaxValue;
        if (!IsEmpty)
            Earliest = waiting[^1].Position;
        return strand;
    }
}
