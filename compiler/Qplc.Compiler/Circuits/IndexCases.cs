namespace Qplc.Compiler.Circuits;

/// <summary>
/// Replaces run-time indices by conditional gates, for a target that has none. Neighbouring steps
/// that read the same counters share their tests.
/// <code>
/// h q[i]; cx q[i], q[i + 1]    ⇒    if i ≥ 1 { h q1; cx q1, q2 } else { h q0; cx q0, q1 }
/// </code>
/// </summary>
internal static class IndexCases
{
    /// <summary>At most how many conditional steps the block's indexed ones become.</summary>
    public static double Count(Block block)
    {
        return block.Descendants().OfType<Indexed>().Sum(CasesOf);

        static double CasesOf(Indexed step)
        {
            var independent = step.Operands.DistinctBy(operand => operand.Index.Counter);
            return independent.Aggregate(1.0, (count, operand) => count * operand.Candidates.Length);
        }
    }

    public static Block Expand(Block block) => Expand(block, isInLoop: false);

    private static Block Expand(Block block, bool isInLoop)
    {
        List<Operation> output = [];
        var next = 0;
        while (next < block.Length)
        {
            var counters = CountersOf(block[next]);
            if (counters.Count == 0)
            {
                var holdsInLoop = isInLoop || block[next] is Loop;
                output.Add(block[next].WithBlocks(inner => Expand(inner, holdsInLoop)));
                next++;
                continue;
            }

            List<Indexed> run = [];
            for (; next < block.Length && CountersOf(block[next]).SequenceEqual(counters); next++)
                run.Add((Indexed)block[next]);
            output.AddRange(Cases(run, counters, isInLoop) ?? []);
        }

        return [.. output];
    }

    private static List<Register> CountersOf(Operation operation)
    {
        if (operation is not Indexed step)
            return [];
        var counters = step.Operands.Select(operand => operand.Index.Counter).OfType<Register>();
        return [.. counters.Distinct().OrderBy(counter => counter.Id)];
    }

    /// <summary>Null if no run can make these steps.</summary>
    private static Block? Cases(List<Indexed> steps, List<Register> counters, bool isInLoop)
    {
        if (counters is not [var counter, .. var others])
            return [.. steps.Select(step => step.Simplified())];

        var operands = steps.SelectMany(step => step.Operands);
        var any = operands.First(operand => operand.Index.Counter == counter);
        var first = Math.Max(0, -any.Index.Offset);
        var last = Math.Min(counter.Max, any.Candidates.Length - 1 - any.Index.Offset);

        // A loop carries a counter as bits. Elsewhere a comparison is often one measured bit.
        BinarySearch search = new(counter, CasesAt) { TestsDigits = isInLoop };
        return search.Over(first, last);

        Block? CasesAt(long value)
        {
            var known = steps.Select(step => step.WithIndices(operand => At(operand.Index, value)));
            var possible = known.OfType<Indexed>().ToList();
            if (possible.Count < steps.Count)
                return null;
            return Cases(possible, others, isInLoop);
        }

        Number At(Number index, long value)
        {
            if (index.Counter != counter)
                return index;
            return new Number(null, index.Offset + value);
        }
    }
}
