using Qplc.Language.Core;

namespace Qplc.Compiler.Specialisation.Gates;

/// <summary>
/// Tells from the syntax of an angle whether it is <c>a * n + b</c> in some number n.
/// </summary>
internal static class Linearity
{
    /// <summary>Stands for every higher degree, and for what is no polynomial at all.</summary>
    private const int Nonlinear = 2;

    public static bool IsLinear(Formula angle, Variable number) => Degree(angle, number) < Nonlinear;

    private static int Degree(Formula formula, Variable number) =>
        formula switch
        {
            VariableFormula read when read.Variable == number => 1,
            VariableFormula or ConstantFormula or ParameterFormula => 0,
            UnaryFormula { Operator: UnaryOperator.Negate } negation => Degree(negation.Operand, number),
            UnaryFormula function => DegreeOfFunctionOf(Degree(function.Operand, number)),
            BinaryFormula binary => DegreeOfBinary(binary, number),
            _ => throw new UnreachableException($"Unknown formula {formula.GetType().Name}."),
        };

    private static int DegreeOfBinary(BinaryFormula formula, Variable number)
    {
        var left = Degree(formula.Left, number);
        var right = Degree(formula.Right, number);
        return formula.Operator switch
        {
            BinaryOperator.Add or BinaryOperator.Subtract => Math.Max(left, right),
            BinaryOperator.Multiply => Math.Min(left + right, Nonlinear),
            BinaryOperator.Divide => Math.Max(left, DegreeOfFunctionOf(right)),
            BinaryOperator.Power => DegreeOfFunctionOf(left + right),
            _ => throw new UnreachableException($"Unknown operator {formula.Operator}."),
        };
    }

    /// <summary>
    /// An arbitrary function of a constant is a constant. Of anything else it is nonlinear.
    /// </summary>
    private static int DegreeOfFunctionOf(int degree) => degree == 0 ? 0 : Nonlinear;
}
