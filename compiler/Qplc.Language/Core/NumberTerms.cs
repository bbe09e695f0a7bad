namespace Qplc.Language.Core;

// Arithmetic. On bits and on Nat it abbreviates the recursive definitions in the paper's terms.
// Real is an addition to the paper's core.

/// <summary>What a <see cref="Primitive"/> computes.</summary>
internal enum PrimitiveOperator
{
    /// <summary><c>bit -> bit</c>.</summary>
    Not,

    /// <summary><c>bit, bit -> bit</c>.</summary>
    And,

    /// <summary><c>bit, bit -> bit</c>.</summary>
    Or,

    /// <summary><c>A, A -> bit</c> for any classical type, by the structure of the values.</summary>
    Equal,

    /// <summary><c>Nat, Nat -> bit</c> or <c>Real, Real -> bit</c>.</summary>
    Less,

    /// <summary>This and the rest are <c>Nat, Nat -> Nat</c>.</summary>
    Add,

    /// <summary>Aborts if the second operand is the larger.</summary>
    Subtract,
    Multiply,

    /// <summary>Rounds down. Aborts if the second operand is 0.</summary>
    Divide,

    /// <summary>Aborts if the second operand is 0.</summary>
    Remainder,

    /// <summary><c>0 ^ 0</c> is 1.</summary>
    Power,
}

/// <summary><c>y = x1 op x2</c>, which consumes its operands like a call.</summary>
/// <param name="OperandType">The type that all the operands have.</param>
internal sealed record Primitive(
    Variable Target,
    PrimitiveOperator Operator,
    ImmutableArray<Variable> Operands,
    QplType OperandType
) : Term
{
    public QplType ResultType
    {
        get
        {
            if (Operator is PrimitiveOperator.Equal or PrimitiveOperator.Less)
                return QplType.Bit;
            return OperandType;
        }
    }
}

/// <summary>
/// Binds a <c>Real</c> to the value of a formula, which may be a constant. Like a gate's angle, the
/// formula reads live <c>Nat</c> and <c>Real</c> variables and consumes none. The term aborts unless
/// the value is a finite real number.
/// </summary>
internal sealed record RealValue(Variable Target, Formula Formula) : Term;

/// <summary>
/// Binds a <c>Real</c> input that has been given no value, so that the circuit takes it as a
/// parameter. It stands only among the top-level statements.
/// </summary>
internal sealed record InputReal(Variable Target, string Name) : Term;

/// <summary>
/// Consumes two <c>Nat</c> bounds, and runs the body for each number from the first up to, but not
/// including, the second. It is short for a <see cref="Repeat"/> that also counts.
/// </summary>
/// <param name="Counter">Is live only in the body, which may read it but never consumes it.</param>
/// <param name="IsReversed">Whether the same numbers come in descending order.</param>
internal sealed record CountedLoop(Variable Counter, Variable From, Variable To, bool IsReversed, Term Body)
    : Term;
