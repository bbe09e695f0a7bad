using System.Diagnostics;
using System.Numerics;

namespace Qplc.Language.Core;

/// <summary>An angle, a matrix entry, or the value of a <c>Real</c>.</summary>
internal abstract record Formula
{
    /// <summary>The variables that it reads, from left to right and with repetitions.</summary>
    public IEnumerable<Variable> Variables()
    {
        Stack<Formula> pending = new([this]);
        while (pending.TryPop(out var next))
        {
            switch (next)
            {
                case ConstantFormula or ParameterFormula:
                    break;
                case VariableFormula variable:
                    yield return variable.Variable;
                    break;
                case UnaryFormula unary:
                    pending.Push(unary.Operand);
                    break;
                case BinaryFormula binary:
                    pending.Push(binary.Right);
                    pending.Push(binary.Left);
                    break;
                default:
                    throw new UnreachableException();
            }
        }
    }
}

internal sealed record ConstantFormula(Complex Value) : Formula;

/// <summary>A parameter of the enclosing gate declaration.</summary>
internal sealed record ParameterFormula(int Index) : Formula;

/// <summary>The value of a live <c>Nat</c> or <c>Real</c>, which is read and not consumed.</summary>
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
