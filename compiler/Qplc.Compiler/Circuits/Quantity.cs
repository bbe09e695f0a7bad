namespace Qplc.Compiler.Circuits;

/// <summary>
/// A whole number. Wherever a run evaluates it, it is not negative, and it fits the register or
/// the index that receives it.
/// </summary>
internal abstract record Quantity : Expression;

/// <summary>A counter plus a constant, or the constant alone.</summary>
internal sealed record Number(Register? Counter, long Offset) : Quantity;

internal enum ArithmeticOperator
{
    Add,
    Subtract,
    Multiply,

    /// <summary>Rounds down.</summary>
    Divide,
    Remainder,
    ShiftLeft,
}

/// <summary>No run that evaluates it divides by zero, or goes below zero.</summary>
/// <param name="Max">No less than its value on any such run.</param>
internal sealed record Arithmetic(ArithmeticOperator Operator, Quantity Left, Quantity Right, long Max)
    : Quantity
{
    /// <summary>How many bits its value takes.</summary>
    public int Width => Register.WidthOf(Max);
}
