using Qplc.Language.Core;
using Qplc.Runtime.Interpretation.Values;

namespace Qplc.Runtime.Interpretation.Bytecode;

/// <summary>One step of a <see cref="Routine"/>. It changes only while it is being lowered.</summary>
internal sealed class Instruction(Opcode opcode, Term? term, int[] operands)
{
    public Opcode Opcode { get; set; } = opcode;

    /// <summary>The term that this was lowered from, where running it may need that.</summary>
    public Term? Term { get; } = term;

    /// <summary>
    /// Slots of the frame, in the order that the opcode lists. Until <see cref="SlotAllocator"/>
    /// has run, they are the numbers of variables.
    /// </summary>
    public int[] Operands { get; } = operands;

    /// <summary>The operand that is written, for an opcode that has a target.</summary>
    public int Target => Operands[0];

    /// <summary>The operand that is read, for an opcode that has a source.</summary>
    public int Source => Operands[^1];

    /// <summary>The items of <see cref="Opcode.TakeItems"/> or <see cref="Opcode.PutItems"/>.</summary>
    public ReadOnlySpan<int> ItemOperands => Operands.AsSpan(1..(Operands.Length / 2));

    /// <summary>The index of each of the <see cref="ItemOperands"/>.</summary>
    public ReadOnlySpan<int> IndexOperands => Operands.AsSpan((Operands.Length / 2)..^1);

    /// <summary>The variables that its formulas read, each once. They are its last operands.</summary>
    public ImmutableArray<Variable> FormulaVariables { get; init; } = [];

    /// <summary>The address that it jumps to, for an opcode that can jump.</summary>
    public int Destination { get; set; }

    public Value Constant { get; init; }

    public Routine? Callee { get; init; }

    /// <summary>
    /// Whether this <c>fold</c> is part of a literal that runs at most once. The
    /// program's text gives the size of such a value, so a cut-off does not apply to it.
    /// </summary>
    public bool IsLiteral { get; set; }

    /// <summary>Whether it is in the body of a <c>while</c>, whose iterations nothing counts.</summary>
    public bool IsInWhile { get; set; }

    /// <summary>Whether it is in an arm of a choice that a measurement may make.</summary>
    public bool IsInArm { get; set; }

    /// <summary>The addresses of both arms, if it is such a choice.</summary>
    public Range? Arms { get; set; }

    /// <summary>The slot of one of the <see cref="FormulaVariables"/>.</summary>
    public int SlotOf(Variable variable)
    {
        var first = Operands.Length - FormulaVariables.Length;
        return Operands[first + FormulaVariables.IndexOf(variable)];
    }
}
