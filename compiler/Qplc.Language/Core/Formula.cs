using System.Numerics;

namespace Qplc.Language.Core;

/// <summary>An angle or a matrix entry.</summary>
internal abstract record Formula;

internal sealed record ConstantFormula(Complex Value) : Formula;

/// <summary>A parameter of the enclosing gate declaration.</summary>
internal sealed record ParameterFormula(int Index) : Formula;

/// <summary>The value of a live <c>Nat</c>, which is read and not consumed.</summary>
internal sealed record VariableFormula(Variable Variable) : Formula;

internal enum UnaryOperator
{
    Negate,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Arcsin,
    Arccos,
    Arctan,
}

internal sealed record UnaryFormula(UnaryOperator Operator, Formula Operand) : Formula;

internal enum BinaryOperator
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

internal sealed record BinaryFormula(BinaryOperator Operator, Formula Left, Formula Right) : Formula;
