namespace Qplc.Runtime.Interpretation;

/// <summary>Finds the calls after which a procedure only returns the result, perhaps moved, or unpaired and paired again.</summary>
internal static class TailCalls
{
    public static void Mark(List<Instruction> code)
    {
        for (var at = 0; at < code.Count; at++)
        {
            if (code[at].Opcode == Opcode.Call && OnlyReturns(code, at + 1, code[at].Operands[0]))
                code[at].Opcode = Opcode.TailCall;
        }
    }

    private static bool OnlyReturns(List<Instruction> code, int at, int result)
    {
        Dictionary<int, Part> parts = new() { [result] = new(Whole: null, IsFirst: false) };
        for (; ; at++)
        {
            switch (code[at])
            {
                case { Opcode: Opcode.Jump } jump when jump.Destination > at:
                    at = jump.Destination - 1;
                    break;
                case { Opcode: Opcode.Move, Operands: [var target, var source] }
                    when parts.Remove(source, out var moved):
                    parts[target] = moved;
                    break;
                case { Opcode: Opcode.Unpair, Operands: [var first, var second, var source] }
                    when parts.Remove(source, out var whole):
                    (parts[first], parts[second]) = (new(whole, IsFirst: true), new(whole, IsFirst: false));
                    break;
                case { Opcode: Opcode.Pair, Operands: [var target, var first, var second] }
                    when parts.Remove(first, out var left)
                        && parts.Remove(second, out var right)
                        && left.IsFirst
                        && ReferenceEquals(left.Whole, right.Whole):
                    parts[target] = left.Whole!;
                    break;
                default:
                    return code[at] is { Opcode: Opcode.Return, Operands: [var output] }
                        && parts.GetValueOrDefault(output) is { Whole: null };
            }
        }
    }

    /// <summary>The call's result, or one half of a pair in it.</summary>
    private sealed record Part(Part? Whole, bool IsFirst);
}
