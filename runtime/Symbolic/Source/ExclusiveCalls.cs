using Qplc.Runtime.Interpretation.Bytecode;

namespace Qplc.Runtime.Symbolic.Source;

/// <summary>
/// Finds recursive calls in different arms of a branch. Made one by one, they would double the work
/// at each level, so they are made as one call on a merged argument.
/// <code>
/// if b then { n = s(f(x)) } else { n = f(y) }    ⇒    m = f(b ? x : y); n = b ? s(m) : m
/// </code>
/// </summary>
internal sealed class ExclusiveCalls
{
    private const int None = -1;

    private readonly Dictionary<Instruction, int> lastPartners = [];

    /// <summary>The last call of the same routine that cannot follow this one, or -1.</summary>
    public int LastPartnerOf(Instruction[] code, int position)
    {
        if (!lastPartners.TryGetValue(code[position], out var partner))
        {
            partner = Find(code, position);
            lastPartners[code[position]] = partner;
        }

        return partner;
    }

    private static int Find(Instruction[] code, int start)
    {
        var follows = new bool[code.Length + 1];
        follows[start] = true;
        var partner = None;
        for (var position = start; position < code.Length; position++)
        {
            var instruction = code[position];
            if (follows[position])
                MarkSuccessors(instruction, position, follows);
            else if (instruction.Callee == code[start].Callee)
                partner = position;
        }

        return partner;
    }

    private static void MarkSuccessors(Instruction instruction, int position, bool[] follows)
    {
        if (instruction.Opcode != Opcode.Jump)
            follows[position + 1] = true;
        if (instruction.Destination > position)
            follows[instruction.Destination] = true;
    }
}
