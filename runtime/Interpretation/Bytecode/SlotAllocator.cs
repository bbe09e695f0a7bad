namespace Qplc.Runtime.Interpretation.Bytecode;

/// <summary>
/// Lets variables that are never live together share a slot, by linear-scan register allocation.
/// A frame is copied and hashed at each measurement, so it pays to keep frames small.
/// </summary>
internal static class SlotAllocator
{
    /// <summary>
    /// Replaces each operand by a slot, and returns the number of slots. The operands must be
    /// variables numbered in order of first mention. Variable 0 gets slot 0.
    /// </summary>
    public static int AssignSlots(List<Instruction> code, int variableCount, List<Range> loops)
    {
        var lastUse = FindLastUses(code, variableCount, loops);

        // The queue holds every slot, with the address after which it is free again.
        List<int> slotOf = [RoutineCode.InputSlot];
        PriorityQueue<int, int> slots = new();
        slots.Enqueue(RoutineCode.InputSlot, lastUse.FirstOrDefault());

        for (var address = 0; address < code.Count; address++)
        {
            var operands = code[address].Operands;
            for (var i = 0; i < operands.Length; i++)
            {
                var variable = operands[i];
                var isFirstMention = variable == slotOf.Count;
                if (isFirstMention)
                {
                    var slot = TakeFreeSlot(slots, address);
                    slots.Enqueue(slot, lastUse[variable]);
                    slotOf.Add(slot);
                }

                operands[i] = slotOf[variable];
            }
        }

        return slots.Count;
    }

    private static int TakeFreeSlot(PriorityQueue<int, int> slots, int address)
    {
        if (slots.TryPeek(out _, out var busyUntil) && busyUntil < address)
            return slots.Dequeue();

        // Every slot is busy, so the frame gets one more.
        return slots.Count;
    }

    /// <summary>
    /// The last address at which each variable may be needed. What a loop mentions may be needed
    /// in its next iteration, so it lives until the outermost loop around it ends.
    /// </summary>
    private static int[] FindLastUses(List<Instruction> code, int variableCount, List<Range> loops)
    {
        var endOfLoopAt = new int[code.Count];
        foreach (var loop in loops)
            endOfLoopAt[loop.Start] = loop.End.Value - 1;

        var lastUse = new int[variableCount];
        var outermostLoopEnd = 0;
        for (var address = 0; address < code.Count; address++)
        {
            outermostLoopEnd = Math.Max(outermostLoopEnd, endOfLoopAt[address]);
            foreach (var variable in code[address].Operands)
                lastUse[variable] = Math.Max(address, outermostLoopEnd);
        }

        return lastUse;
    }
}
