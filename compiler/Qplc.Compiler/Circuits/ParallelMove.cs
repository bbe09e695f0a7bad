namespace Qplc.Compiler.Circuits;

/// <summary>
/// Turns a parallel assignment into a sequence, as when leaving SSA form.
/// <code>
/// (a, b, c) = (b, a, a)    ⇒    c = a; spare = b; b = a; a = spare
/// </code>
/// </summary>
internal static class ParallelMove
{
    /// <summary>The operations that give all the targets their new values as if at once.</summary>
    /// <param name="write">Takes a target, and stores its new value in the second register.</param>
    /// <param name="newSpare">Makes a register that can hold what a target does.</param>
    public static List<Operation> Sequence(
        List<Register> targets,
        Func<Register, Register, Block> write,
        Func<Register, Register> newSpare
    )
    {
        List<Operation> moves = [];
        List<Operation> copiesFromSpares = [];
        foreach (var (target, needsSpare) in Order(targets, ReadsOf))
        {
            var written = target;
            if (needsSpare)
            {
                written = newSpare(target);
                copiesFromSpares.Add(new Assign(target, written.Value));
            }

            moves.AddRange(write(target, written));
        }

        return [.. moves, .. copiesFromSpares];

        IEnumerable<Register> ReadsOf(Register target) =>
            write(target, target).Descendants().SelectMany(RegisterUse.Reads);
    }

    /// <summary>
    /// Orders the targets so that each is written after the last move that reads it. Where moves
    /// form a cycle, one of them needs a spare: the caller computes it into a temporary, and copies
    /// that to the target after all the other moves.
    /// </summary>
    /// <param name="readsOf">What the new value of a target is computed from.</param>
    public static IEnumerable<(T Target, bool NeedsSpare)> Order<T>(
        List<T> targets,
        Func<T, IEnumerable<T>> readsOf
    )
        where T : class
    {
        var unwritten = targets.ToHashSet();
        var sources = targets.ToDictionary(target => target, OtherTargetsReadBy);
        var allSources = sources.Values.SelectMany(read => read);
        var readerCounts = allSources.CountBy(source => source).ToDictionary();
        Queue<T> ready = new(targets.Where(target => !readerCounts.ContainsKey(target)));

        var nextToSpill = 0;
        while (unwritten.Count > 0)
        {
            var needsSpare = false;
            if (!ready.TryDequeue(out var target))
            {
                target = targets[nextToSpill];
                nextToSpill++;
                needsSpare = true;
            }

            if (!unwritten.Remove(target))
                continue;
            yield return (target, needsSpare);

            foreach (var source in sources[target])
            {
                readerCounts[source]--;
                if (readerCounts[source] == 0)
                    ready.Enqueue(source);
            }
        }

        List<T> OtherTargetsReadBy(T target)
        {
            var others = readsOf(target).Except([target]);
            return [.. others.Where(unwritten.Contains)];
        }
    }
}
