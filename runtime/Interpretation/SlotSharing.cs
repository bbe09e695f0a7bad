namespace Qplc.Runtime.Interpretation;

/// <summary>Lets variables that are never live together share a slot, since a frame is copied and hashed at each measurement.</summary>
internal static class SlotSharing
{
    /// <summary>
    /// Turns the operands from variables, numbered in order of first mention, into slots, and gives the number of slots.
    /// Variable 0 keeps slot 0.
    /// </summary>
    public static int Apply(List<Instruction> code, int variableCount, List<Range> loops)
    {
        // What a loop mentions may be needed in its next round, so it stays until the outermost loop ends.
        var loopEndAt = new int[code.Count];
        foreach (var loop in loops)
            loopEndAt[loop.Start] = loop.End.Value - 1;
        var lastNeeded = new int[variableCount];
        for (int at = 0, loopEnd = 0; at < code.Count; at++)
        {
            loopEnd = Math.Max(loopEnd, loopEndAt[at]);
            foreach (var variable in code[at].Operands)
                lastNeeded[variable] = Math.Max(at, loopEnd);
        }

        List<int> slotOf = [0];
        PriorityQueue<int, int> slotsByEnd = new([(0, lastNeeded.FirstOrDefault())]);
        for (var at = 0; at < code.Count; at++)
        {
            foreach (ref var operand in code[at].Operands.AsSpan())
            {
                if (operand == slotOf.Count)
                {
                    slotOf.Add(
                        slotsByEnd.TryPeek(out _, out var end) && end < at
                            ? slotsByEnd.Dequeue()
                            : slotsByEnd.Count
                    );
                    slotsByEnd.Enqueue(slotOf[operand], lastNeeded[operand]);
                }

                operand = slotOf[operand];
            }
        }

        return slotsByEnd.Count;
    }
}
