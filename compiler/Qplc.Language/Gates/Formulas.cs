using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Language.Gates;

internal static class Formulas
{
    // Adding zero clears a negative zero, which would put sqrt(-1) on the wrong side of its branch cut.
    public static Complex Evaluate(
        Formula formula,
        ImmutableArray<double> arguments,
        Func<Variable, long> read
    ) =>
        DeepStack.IsLow
            ? DeepStack.Continue(() => Evaluate(formula, arguments, read))
            : Complex.Zero
                + formula switch
                {
                    ConstantFormula constant => constant.Value,
                    ParameterFormula parameter => arguments[parameter.Index],
                    VariableFormula variable => read(variable.Variable),
                    UnaryFormula unary => Calculate(unary.Operator, Evaluate(unary.Operand, arguments, read)),
                    BinaryFormula binary => Calculate(
                        binary.Operator,
                        Evaluate(binary.Left, arguments, read),
                        Evaluate(binary.Right, arguments, read)
                    ),
                    _ => throw new UnreachableException(),
                };

    /// <summary>From left to right, each as often as it is read.</summary>
    public static IEnumerable<Variable> Variables(Formula formula)
    {
        for (Stack<Formula> pending = new([formula]); pending.TryPop(out var next); )
        {
            if (next is VariableFormula variable)
                yield return variable.Variable;
            if (next is UnaryFormula unary)
                pending.Push(unary.Operand);
            if (next is BinaryFormula binary)
            {
                pending.Push(binary.Right);
                pending.Push(binary.Left);
            }
        }
    }

    // The real functions are exact where the complex ones leave rounding in the imaginary part.
    private static Complex Calculate(UnaryOperator function, Complex x) =>
        function switch
        {
            UnaryOperator.Negate => -x,
            UnaryOperator.Sqrt => Complex.Sqrt(x),
            UnaryOperator.Exp => Complex.Exp(x),
            UnaryOperator.Ln => Complex.Log(x),
            UnaryOperator.Sin => Complex.Sin(x),
            UnaryOperator.Cos => Complex.Cos(x),
            UnaryOperator.Tan => Complex.Tan(x),
            UnaryOperator.Arcsin => Complex.Asin(x),
            UnaryOperator.Arccos => Complex.Acos(x),
            UnaryOperator.Arctan => x.Imaginary == 0 ? Math.Atan(x.Real) : Complex.Atan(x),
            _ => throw new UnreachableException(),
        };

    private static Complex Calculate(BinaryOperator function, Complex x, Complex y) =>
        function switch
        {
            BinaryOperator.Add => x + y,
            BinaryOperator.Subtract => x - y,
            BinaryOperator.Multiply => x * y,
            BinaryOperator.Divide => x / y,
            BinaryOperator.Power
                when x.Imaginary == 0 && y.Imaginary == 0 && (x.Real >= 0 || double.IsInteger(y.Real)) =>
                Math.Pow(x.Real, y.Real),
            BinaryOperator.Power => Complex.Pow(x, y),
            _ => throw new UnreachableException(),
        };
}
