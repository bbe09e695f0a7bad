namespace Qplc.Runtime.Interpretation.Bytecode;

/// <summary>
/// What an <see cref="Instruction"/> does. Most opcodes are the core term of the same name.
/// Sequences, branches and loops become jumps.
/// </summary>
internal enum Opcode
{
    Abort,

    /// <summary>Stores <see cref="Instruction.Constant"/>. Operands: target.</summary>
    Constant,

    /// <summary>Operands: target.</summary>
    NewQubit,

    /// <summary>Operands: source.</summary>
    Discard,

    /// <summary>Operands: target, source.</summary>
    Copy,

    /// <summary>Operands: target, source.</summary>
    Measure,

    /// <summary>Operands: the qubits, then the variables that the angles read.</summary>
    Unitary,

    /// <summary>A loop's test, which jumps when the loop ends. Operands: guard, iterations done.</summary>
    While,

    /// <summary>A loop's test, which jumps when the loop ends. Operands: iterations left.</summary>
    Repeat,

    /// <summary>Operands: target, source.</summary>
    Left,

    /// <summary>Operands: target, source.</summary>
    Right,

    /// <summary>
    /// Falls through to the left arm, or jumps to the right arm.
    /// Operands: the left arm's variable, the right arm's variable, source.
    /// </summary>
    Case,

    /// <summary>Operands: target, first, second.</summary>
    Pair,

    /// <summary>Operands: first, second, source.</summary>
    Unpair,

    /// <summary>Operands: target, source.</summary>
    Fold,

    /// <summary>Operands: target, source.</summary>
    Unfold,

    /// <summary>Operands: target, source.</summary>
    Move,

    /// <summary>Operands: target, then one or two sources.</summary>
    Primitive,

    /// <summary>Operands: target, then the variables that the formula reads.</summary>
    Real,

    /// <summary>A loop's test, which jumps when the loop ends. Operands: counter, from, to.</summary>
    CountedLoop,

    /// <summary>Operands: target, count.</summary>
    NewQubits,

    /// <summary>Operands: target, list.</summary>
    Length,

    /// <summary>Operands: target, list, index.</summary>
    CopyItem,

    /// <summary>Operands: the rest, the items, the indices, the list.</summary>
    TakeItems,

    /// <summary>Operands: the list, the items, the indices, the rest.</summary>
    PutItems,

    /// <summary>A barrier or a delay. Operands: what waits, then the variables that it reads.</summary>
    Wait,

    /// <summary>Operands: target, source.</summary>
    Call,

    /// <summary>A call whose frame replaces the caller's. Operands: target, source.</summary>
    TailCall,
    Jump,

    /// <summary>Ends a procedure. Operands: source.</summary>
    Return,

    /// <summary>Ends the main program. Operands: its results.</summary>
    Finish,
}
