using Qplc.Language.Core;

namespace Qplc.Runtime.Interpretation;

/// <summary>One for each term, with sequences, branches and loops laid flat. The operands follow each name.</summary>
internal enum Opcode
{
    Abort,

    /// <summary>Target.</summary>
    Constant,

    /// <summary>Target.</summary>
    NewQubit,

    /// <summary>Source.</summary>
    Discard,

    /// <summary>Target, source.</summary>
    Copy,

    /// <summary>Target, source.</summary>
    Measure,

    /// <summary>The qubits, then the variables that the angles read.</summary>
    Unitary,

    /// <summary>Guard, rounds done. Jumps when the loop ends.</summary>
    While,

    /// <summary>Rounds left. Jumps when the loop ends.</summary>
    Repeat,

    /// <summary>Target, source.</summary>
    Left,

    /// <summary>Target, source.</summary>
    Right,

    /// <summary>The left arm's variable, the right arm's, source. Jumps to the right arm.</summary>
    Case,

    /// <summary>Target, first, second.</summary>
    Pair,

    /// <summary>First, second, source.</summary>
    Unpair,

    /// <summary>Target, source.</summary>
    Fold,

    /// <summary>Target, source.</summary>
    Unfold,

    /// <summary>Target, source.</summary>
    Move,

    /// <summary>Target, source.</summary>
    Call,

    /// <summary>Target, source. The routine then only returns the result.</summary>
    TailCall,
    Jump,

    /// <summary>Source.</summary>
    Return,

    /// <summary>The program's results.</summary>
    Finish,
}

/// <summary>One step of a <see cref="Routine"/>. Its operands are slots of a <see cref="Frame"/>.</summary>
internal sealed class Instruction(Opcode opcode, Term? term, int[] operands)
{
    public Opcode Opcode { get; set; } = opcode;

    public Term? Term { get; } = term;

    public int[] Operands { get; } = operands;

    public int Destination { get; set; }

    public Value Constant { get; init; }

    public Routine? Callee { get; init; }

    /// <summary>Whether this <c>fold</c> or numeral is part of a literal that runs at most once, so that the text gives its size.</summary>
    public bool IsLiteral { get; set; }
}
