using System.Diagnostics;
using System.Numerics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Support;
using Unitary = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;

namespace Qplc.Compiler.Synthesis;

/// <summary>The nearest unitary to a declared matrix at some arguments, inverted if the instance asks, and without its controls.</summary>
internal static class DeclaredMatrix
{
    private const int NotUnitary = 1401;

    public static Unitary Of(GateInstance instance)
    {
        var gate = (MatrixGate)instance.Definition;
        var matrix = Unitaries.Of([.. gate.Entries.Select(entry => Evaluate(entry, instance.Arguments))]);
        var deviation = Unitaries.Distance(matrix.ConjugateTransposeThisAndMultiply(matrix), Unitaries.Identity(matrix.RowCount));
        if (deviation > 1e-6 || !matrix.ForAll(Complex.IsFinite))
        {
            var message = FormattableString.Invariant($"the matrix of '{gate.Name}' is not unitary here: it is off by {deviation:G3}");
            throw new DiagnosticException(new Diagnostic(Severity.Error, NotUnitary, default, message));
        }

        matrix = deviation < Angle.Tolerance / 100 ? matrix : Spectral.Polar(matrix);
        return instance.IsInverse ? matrix.ConjugateTranspose() : matrix;
    }

    // Adding zero clears a negative zero, which would put sqrt(-1) on the wrong side of its branch cut.
    private static Complex Evaluate(Formula formula, ImmutableArray<double> arguments) => DeepStack.IsLow
        ? DeepStack.Continue(Evaluate, formula, arguments)
        : Complex.Zero + formula switch
        {
            ConstantFormula constant => constant.Value,
            ParameterFormula parameter => arguments[parameter.Index],
            UnaryFormula unary => Calculate(unary.Operator, Evaluate(unary.Operand, arguments)),
            BinaryFormula binary => Calculate(binary.Operator, Evaluate(binary.Left, arguments), Evaluate(binary.Right, arguments)),
            _ => throw new UnreachableException("A declaration reads no variable."),
        };

    private static Complex Calculate(UnaryOperator function, Complex operand) => function switch
    {
        UnaryOperator.Negate => -operand,
        UnaryOperator.Sqrt => Complex.Sqrt(operand),
        UnaryOperator.Exp => Complex.Exp(operand),
        UnaryOperator.Ln => Complex.Log(operand),
        UnaryOperator.Sin => Complex.Sin(operand),
        UnaryOperator.Cos => Complex.Cos(operand),
        UnaryOperator.Tan => Complex.Tan(operand),
        UnaryOperator.Arcsin => Complex.Asin(operand),
        UnaryOperator.Arccos => Complex.Acos(operand),
        UnaryOperator.Arctan => Complex.Atan(operand),
        _ => throw new UnreachableException(),
    };

    private static Complex Calculate(BinaryOperator function, Complex left, Complex right) => function switch
    {
        BinaryOperator.Add => left + right,
        BinaryOperator.Subtract => left - right,
        BinaryOperator.Multiply => left * right,
        BinaryOperator.Divide => left / right,
        BinaryOperator.Power => Complex.Pow(left, right),
        _ => throw new UnreachableException(),
    };
}
