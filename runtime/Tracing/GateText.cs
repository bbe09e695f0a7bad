using System.Diagnostics;
using System.Globalization;
using System.Text;
using Qplc.Language.Core;

namespace Qplc.Runtime.Tracing;

/// <summary>Prints a gate with its modifiers and angles, as in <c>ctrl inv Rz(pi / 4)</c>.</summary>
internal static class GateText
{
    /// <summary>The deeper parts of an angle are printed as an ellipsis.</summary>
    private const int MaxAngleDepth = 6;

    public static string Print(Gate gate)
    {
        StringBuilder text = new();
        for (var control = 0; control < gate.Controls; control++)
            text.Append("ctrl ");
        if (gate.IsInverse)
            text.Append("inv ");
        text.Append(gate.Definition.Name);

        if (!gate.Arguments.IsEmpty)
        {
            var angles = gate.Arguments.Select(Print);
            text.Append('(').AppendJoin(", ", angles).Append(')');
        }

        return text.ToString();
    }

    public static string Print(Formula formula) => PrintAngle(formula, depth: 0);

    private static string PrintAngle(Formula angle, int depth)
    {
        if (depth > MaxAngleDepth)
            return "…";

        return angle switch
        {
            ConstantFormula constant => PrintConstant(constant.Value.Real),
            VariableFormula read => read.Variable.Name,
            UnaryFormula unary => PrintUnary(unary, depth),
            BinaryFormula binary => PrintBinary(binary, depth),
            _ => throw new UnreachableException("Only a gate's declaration mentions its parameters."),
        };
    }

    private static string PrintConstant(double value)
    {
        if (value == Math.PI)
            return "pi";
        return value.ToString("G6", CultureInfo.InvariantCulture);
    }

    private static string PrintUnary(UnaryFormula unary, int depth)
    {
        var operand = PrintAngle(unary.Operand, depth + 1);
        if (unary.Operator == UnaryOperator.Negate)
            return $"-{operand}";

        var function = unary.Operator.ToString().ToLowerInvariant();
        return $"{function}({operand})";
    }

    private static string PrintBinary(BinaryFormula binary, int depth)
    {
        var left = PrintAngle(binary.Left, depth + 1);
        var right = PrintAngle(binary.Right, depth + 1);
        var text = $"{left} {SymbolOf(binary.Operator)} {right}";
        if (depth == 0)
            return text;
        return $"({text})";
    }

    private static char SymbolOf(BinaryOperator binaryOperator) =>
        binaryOperator switch
        {
            BinaryOperator.Add => '+',
            BinaryOperator.Subtract => '-',
            BinaryOperator.Multiply => '*',
            BinaryOperator.Divide => '/',
            BinaryOperator.Power => '^',
            _ => throw new UnreachableException(),
        };
}
