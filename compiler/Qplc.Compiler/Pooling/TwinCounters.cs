namespace Qplc.Compiler.Pooling;

/// <summary>
/// Replaces an index by a counter of the program that always moves in step with it, as a list's
/// length does with the top of the pool. That matters where each bit of a counter is measured.
/// <code>
/// n = 0; i = 1; while b { h q[i]; n += 1; i += 1 }    ⇒    n = 0; while b { h q[n + 1]; n += 1 }
/// </code>
/// It assumes that two registers are twins, and checks each write on that assumption.
/// </summary>
internal sealed class TwinCounters
{
    /// <summary>How far before an index's write its twin's may be. This keeps the pass linear.</summary>
    private const int MaxDistance = 16;

    private readonly OrderedDictionary<Register, List<Site>> writes = [];
    private readonly Dictionary<Register, Number> twins = [];
    private readonly HashSet<(Register Index, Register Counter)> refuted = [];

    /// <param name="counters">The registers that the circuit had before it was pooled.</param>
    public TwinCounters(Block body, HashSet<Register> counters)
    {
        RecordWrites(body);
        foreach (var (index, sites) in writes)
        {
            if (counters.Contains(index))
                continue;

            var nearby = sites[0].Earlier.OfType<Assign>().Select(assign => assign.Target);
            foreach (var counter in nearby.Where(counters.Contains))
            {
                if (!twins.ContainsKey(index) && !TryPair(index, counter, counters))
                    refuted.Add((index, counter));
            }
        }
    }

    public Block Replace(Block block)
    {
        if (twins.Count == 0)
            return block;

        var kept = block.Where(operation => !RegisterUse.Writes(operation).Any(twins.ContainsKey));
        return [.. kept.Select(operation => Replace(operation).WithBlocks(Replace))];
    }

    public PoolState Replace(PoolState state)
    {
        foreach (var (wire, place) in state.Places)
        {
            if (place.Index is not null)
                state = state.With(wire, place with { Index = Replace(place.Index) });
        }

        return state;
    }

    private void RecordWrites(Block block)
    {
        foreach (var (position, operation) in block.Index())
        {
            foreach (var register in RegisterUse.Writes(operation))
            {
                writes.TryAdd(register, []);
                writes[register].Add(new Site(block, position));
            }

            operation.WithBlocks(Recorded);
        }

        Block Recorded(Block inner)
        {
            RecordWrites(inner);
            return inner;
        }
    }

    private bool TryPair(Register index, Register counter, HashSet<Register> counters)
    {
        if (OffsetAtFirstWrite(index, counter) is not { } offset)
            return false;

        Dictionary<Register, Number> assumed = [];
        Stack<(Register Index, Number Twin)> pending = new([(index, new Number(counter, offset))]);
        while (pending.TryPop(out var claim))
        {
            var known = twins.GetValueOrDefault(claim.Index) ?? assumed.GetValueOrDefault(claim.Index);
            if (known == claim.Twin)
                continue;
            if (
                known is not null
                || counters.Contains(claim.Index)
                || !counters.Contains(claim.Twin.Counter!)
            )
                return false;

            assumed[claim.Index] = claim.Twin;
            if (!TryMatchWrites(claim.Index, claim.Twin, pending))
                return false;
        }

        foreach (var (register, twin) in assumed)
            twins[register] = twin;
        return true;
    }

    /// <summary>Follows the two registers back, through their first writes, to two constants.</summary>
    private long? OffsetAtFirstWrite(Register index, Register counter)
    {
        var offset = 0L;
        HashSet<Register> seen = [];
        while (seen.Add(index) && !refuted.Contains((index, counter)))
        {
            if (twins.TryGetValue(index, out var twin))
                return offset + twin.Offset;
            if (writes.GetValueOrDefault(index)?[0].ValuesWith(counter) is not var (own, other))
                return null;

            offset += own.Offset - other.Offset;
            if (own.Counter is null || other.Counter is null)
                return offset;
            index = own.Counter;
            counter = other.Counter;
        }

        return null;
    }

    /// <param name="pending">Gets the twins that these writes rely on.</param>
    private bool TryMatchWrites(Register index, Number twin, Stack<(Register, Number)> pending)
    {
        // Before either is written, the index is read as the offset, which must be in its range.
        if (twin.Offset < 0 || twin.Offset > index.Max)
            return false;
        if (!writes.TryGetValue(index, out var sites))
            return false;

        var blockCount = sites.DistinctBy(site => site.Block).Count();
        if (blockCount < sites.Count || writes.GetValueOrDefault(twin.Counter!)?.Count != sites.Count)
            return false;

        foreach (var site in sites)
        {
            if (site.ValuesWith(twin.Counter!) is not var (own, other))
                return false;

            var needed = other with { Offset = other.Offset + twin.Offset - own.Offset };
            if (own.Counter is not null && other.Counter is not null)
                pending.Push((own.Counter, needed));
            else if (own.Counter != other.Counter || needed.Offset != 0)
                return false;
        }

        return true;
    }

    private Operation Replace(Operation operation) =>
        operation switch
        {
            Assign assign => assign with { Value = Replace(assign.Value) },
            Branch branch => branch with { Condition = Replace(branch.Condition) },
            Indexed step => step.WithIndices(operand => Replace(operand.Index))!,

            // Nothing else reads an index that only joins write.
            _ => operation,
        };

    private T Replace<T>(T expression)
        where T : Expression
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue<T, T>(Replace, expression);
        if (Operands.RegisterOf(expression) is not { } index || !twins.TryGetValue(index, out var twin))
            return (T)Operands.Map(expression, Replace);

        Expression replaced = expression switch
        {
            Number number => twin with { Offset = twin.Offset + number.Offset },
            AtLeast test when test.Value <= twin.Offset => Condition.True,
            AtLeast test => new AtLeast(twin.Counter!, test.Value - twin.Offset),
            _ => throw Unexpected.Kind(expression),
        };
        return (T)replaced;
    }

    /// <summary>An operation that writes a register.</summary>
    private readonly record struct Site(Block Block, int Position)
    {
        /// <summary>The assignments just before it, the nearest first.</summary>
        public IEnumerable<Operation> Earlier
        {
            get
            {
                var nearby = Block[Math.Max(0, Position - MaxDistance)..Position];
                return nearby.Reverse().TakeWhile(step => step is Assign);
            }
        }

        /// <summary>
        /// What it writes, and what a counter is given just before. Null unless the two could as
        /// well be written at once.
        /// </summary>
        public (Number Own, Number Other)? ValuesWith(Register counter)
        {
            if (Block[Position] is not Assign { Value: Number own } write)
                return null;

            List<Register> written = [];
            foreach (var earlier in Earlier.Cast<Assign>())
            {
                if (earlier.Target == counter && earlier.Value is Number other)
                    return written.Contains(own.Counter!) || written.Contains(other.Counter!)
                        ? null
                        : (own, other);
                if (earlier.Target == counter || RegisterUse.Reads(earlier).Contains(write.Target))
                    return null;
                written.Add(earlier.Target);
            }

            return null;
        }
    }
}
