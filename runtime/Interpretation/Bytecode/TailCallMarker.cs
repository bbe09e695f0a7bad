namespace Qplc.Runtime.Interpretation.Bytecode;

/// <summary>
/// Marks the calls after which a procedure does nothing but return the result. On the way the
/// result may be moved, or taken apart and put together again, as it is in a procedure with
/// several outputs:
/// <code>
/// t = f(x); (a, b) = t; output = (a, b); return output
/// </code>
/// </summary>
internal static class TailCallMarker
{
    public static void Mark(List<Instruction> code)
    {
        for (var address = 0; address < code.Count; address++)
        {
            if (code[address].Opcode == Opcode.Call && IsTailCall(code, address))
                code[address].Opcode = Opcode.TailCall;
        }
    }

    private static bool IsTailCall(List<Instruction> code, int callAddress)
    {
        // The part of the call's result that each variable holds.
        Dictionary<int, Part> parts = [];
        parts[code[callAddress].Target] = new Part(Parent: null, IsFirst: false);

        var address = callAddress + 1;
        while (code[address].Opcode != Opcode.Return)
        {
            var instruction = code[address];
            if (instruction.Opcode == Opcode.Jump && instruction.Destination > address)
                address = instruction.Destination;
            else if (TryRearrange(instruction, parts))
                address++;
            else
                return false;
        }

        return parts.TryGetValue(code[address].Source, out var returned) && returned.Parent is null;
    }

    /// <summary>Follows an instruction if all it does is rearrange the parts of the result.</summary>
    private static bool TryRearrange(Instruction instruction, Dictionary<int, Part> parts)
    {
        if (instruction.Opcode == Opcode.Move)
            return TryMove(instruction, parts);
        if (instruction.Opcode == Opcode.Unpair)
            return TrySplit(instruction, parts);
        if (instruction.Opcode == Opcode.Pair)
            return TryRejoin(instruction, parts);
        return false;
    }

    private static bool TryMove(Instruction move, Dictionary<int, Part> parts)
    {
        if (!parts.Remove(move.Source, out var moved))
            return false;

        parts[move.Target] = moved;
        return true;
    }

    private static bool TrySplit(Instruction unpair, Dictionary<int, Part> parts)
    {
        if (!parts.Remove(unpair.Source, out var pair))
            return false;

        parts[unpair.Operands[0]] = new Part(pair, IsFirst: true);
        parts[unpair.Operands[1]] = new Part(pair, IsFirst: false);
        return true;
    }

    private static bool TryRejoin(Instruction pair, Dictionary<int, Part> parts)
    {
        if (!parts.Remove(pair.Operands[1], out var first))
            return false;
        if (!parts.Remove(pair.Operands[2], out var second))
            return false;
        if (!first.IsFirst || !ReferenceEquals(first.Parent, second.Parent))
            return false;

        parts[pair.Target] = first.Parent!;
        return true;
    }

    /// <summary>One half of a pair in the call's result. With no parent, the whole result.</summary>
    private sealed record Part(Part? Parent, bool IsFirst);
}
