namespace Qplc.Verifier.Reading.Values;

/// <summary>
/// What an expression's function computes, for evaluators that cannot try it on every value. It is
/// a promise about only the cases that each member names.
/// </summary>
internal enum IntegerOperation
{
    /// <summary>No promise.</summary>
    Other,
    IsZero,
    IsNotZero,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    // These four wrap the exact result into the expression's type.
    Complement,
    And,
    Or,
    Xor,

    // These give the exact result whenever it fits in the expression's type.
    Convert,
    Add,
    Subtract,
    Multiply,

    // So do these, for a dividend that is not negative and a positive divisor.
    Divide,
    Remainder,

    // So do these, for a distance from 0 to the type's width.
    ShiftLeft,
    ShiftRight,
}
