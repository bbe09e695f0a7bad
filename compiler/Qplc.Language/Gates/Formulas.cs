using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Language.Gates;

/// <summary>Evaluates angles and matrix entries, in complex arithmetic.</summary>
internal static class Formulas
{
    private const double MaxImaginaryPart = 1e-12;

    /// <param name="arguments">The values of the enclosing gate declaration's parameters.</param>
    /// <param name="read">Gives the value of a <c>Nat</c> or <c>Real</c> variable.</param>
    public static Complex Evaluate(
        Formula formula,
        ImmutableArray<double> arguments,
        Func<Variable, double> read
    ) => new Evaluator(arguments, read).Evaluate(formula);

    /// <summary>A value as a real number, or null if it is complex, infinite or undefined.</summary>
    public static double? AsReal(Complex value)
    {
        if (!Complex.IsFinite(value) || Math.Abs(value.Imaginary) >= MaxImaginaryPart)
            return null;
        return value.Real;
    }

    /// <summary>Evaluates a formula that has no parameters and no variables.</summary>
    public static Complex EvaluateConstant(Formula formula) => EvaluateEntry(formula, []);

    /// <summary>Evaluates a formula in a gate declaration, where no variable is in scope.</summary>
    public static Complex EvaluateEntry(Formula formula, ImmutableArray<double> arguments) =>
        Evaluate(formula, arguments, _ => throw new UnreachableException());

    private static Complex Apply(UnaryOperator function, Complex x) =>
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
            UnaryOperator.Arctan => Arctan(x),
            _ => throw new UnreachableException(),
        };

    private static Complex Apply(BinaryOperator function, Complex x, Complex y) =>
        function switch
        {
            BinaryOperator.Add => x + y,
            BinaryOperator.Subtract => x - y,
            BinaryOperator.Multiply => x * y,
            BinaryOperator.Divide => x / y,
            BinaryOperator.Power => Power(x, y),
            _ => throw new UnreachableException(),
        };

    // Complex.Atan and Complex.Pow leave rounding errors in the imaginary part of a real result, so
    // the next two methods use the real functions where they can.
    private static Complex Arctan(Complex x)
    {
        if (x.Imaginary == 0)
            return Math.Atan(x.Real);
        return Complex.Atan(x);
    }

    private static Complex Power(Complex x, Complex y)
    {
        var areReal = x.Imaginary == 0 && y.Imaginary == 0;
        if (areReal && (x.Real >= 0 || double.IsInteger(y.Real)))
            return Math.Pow(x.Real, y.Real);
        return Complex.Pow(x, y);
    }

    private readonly struct Evaluator(ImmutableArray<double> arguments, Func<Variable, double> read)
    {
        public Complex Evaluate(Formula formula)
        {
            if (DeepStack.IsLow)
                return DeepStack.Continue(Evaluate, formula);

            var value = formula switch
            {
                ConstantFormula constant => constant.Value,
                ParameterFormula parameter => arguments[parameter.Index],
                VariableFormula variable => read(variable.Variable),
                UnaryFormula unary => Apply(unary.Operator, Evaluate(unary.Operand)),
                BinaryFormula binary => Apply(binary.Operator, Evaluate(binary.Left), Evaluate(binary.Right)),
                _ => throw new UnreachableException(),
            };

            // Adding zero clears a negative zero, which would make sqrt(-1) equal to -i.
            return Complex.Zero + value;
        }
    }
}
