namespace Qplc.Compiler.Circuits;

internal static class ParallelMove
{
    /// <summary>
    /// An order in which to write targets as if all at once: each after the last move that reads it. Where moves form a cycle, one
    /// goes to a spare, to be copied to its target after all the rest.
    /// </summary>
    public static IEnumerable<(T Target, bool NeedsSpare)> Order<T>(
        List<T> targets,
        Func<T, IEnumerable<T>> readsOf
    )
        where T : class
    {
        var waiting = targets.ToHashSet();
        var reads = targets.ToDictionary(
            target => target,
            target =>
                readsOf(target).Where(read => read != target && waiting.Contains(read)).Distinct().ToList()
        );
        var readers = reads.Values.SelectMany(read => read).CountBy(read => read).ToDictionary();
        Queue<T> ready = new(targets.Where(target => !readers.ContainsKey(target)));
        for (var next = 0; waiting.Count > 0; )
        {
            var isFree = ready.TryDequeue(out var free);
            var target = free ?? targets[next++];
            if (!waiting.Remove(target))
                continue;
            yield return (target, !isFree);
            foreach (var read in reads[target].Where(read => --readers[read] == 0))
                ready.Enqueue(read);
        }
    }
}
