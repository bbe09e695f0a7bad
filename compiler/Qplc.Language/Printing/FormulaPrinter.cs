using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Text;
using Qplc.Language.Core;
using Qplc.Language.Support;

namespace Qplc.Language.Printing;

/// <summary>Prints a formula so that reading it back gives the same numbers, to the last bit.</summary>
internal sealed class FormulaPrinter
{
    /// <summary>A gate's parameters are this and their position.</summary>
    public const string ParameterPrefix = "angle";

    private readonly StringBuilder text = new();
    private readonly Func<Variable, string> read;

    private FormulaPrinter(Func<Variable, string> read) => this.read = read;

    /// <summary>From the loosest to the tightest.</summary>
    private enum Precedence
    {
        Sum,
        Product,
        Sign,
        Power,
        Atom,
    }

    /// <summary>The names of the functions, which no procedure may have if these are to be called.</summary>
    public static IEnumerable<string> FunctionNames => Enum.GetValues<UnaryOperator>().Select(NameOf);

    /// <param name="read">Gives the text that reads a variable.</param>
    public static string Print(Formula formula, Func<Variable, string> read)
    {
        FormulaPrinter printer = new(read);
        printer.Write(formula, Precedence.Sum);
        return printer.text.ToString();
    }

    private static string NameOf(UnaryOperator function) => function.ToString().ToLowerInvariant();

    private static Precedence PrecedenceOf(Formula formula) =>
        formula switch
        {
            BinaryFormula { Operator: BinaryOperator.Add or BinaryOperator.Subtract } => Precedence.Sum,
            BinaryFormula { Operator: BinaryOperator.Power } => Precedence.Power,
            BinaryFormula => Precedence.Product,
            ConstantFormula { Value.Imaginary: not 0 } => Precedence.Sum,
            ConstantFormula { Value.Real: < 0 } or UnaryFormula { Operator: UnaryOperator.Negate } =>
                Precedence.Sign,
            _ => Precedence.Atom,
        };

    private static string SymbolOf(BinaryOperator operation) =>
        operation switch
        {
            BinaryOperator.Add => "+",
            BinaryOperator.Subtract => "-",
            BinaryOperator.Multiply => "*",
            BinaryOperator.Divide => "/",
            BinaryOperator.Power => "^",
            _ => throw new UnreachableException(),
        };

    /// <summary>Only a matrix has a name for the imaginary unit, so it is written as a root.</summary>
    private static string Print(Complex value)
    {
        if (value.Imaginary == 0)
            return Print(value.Real);
        return $"{Print(value.Real)} + {Print(value.Imaginary)} * sqrt(-1)";
    }

    private static string Print(double value) =>
        value switch
        {
            double.NaN => "(0 / 0)",
            double.PositiveInfinity => "1e999",
            double.NegativeInfinity => "-1e999",
            _ => value.ToString("R", CultureInfo.InvariantCulture),
        };

    /// <param name="context">The loosest operator that may stand here without brackets.</param>
    private void Write(Formula formula, Precedence context)
    {
        if (DeepStack.IsLow)
        {
            DeepStack.Run(() => Write(formula, context));
        }
        else if (PrecedenceOf(formula) < context)
        {
            text.Append('(');
            WriteBare(formula);
            text.Append(')');
        }
        else
        {
            WriteBare(formula);
        }
    }

    private void WriteBare(Formula formula)
    {
        switch (formula)
        {
            case ConstantFormula constant:
                text.Append(Print(constant.Value));
                break;
            case ParameterFormula parameter:
                text.Append(ParameterPrefix).Append(parameter.Index);
                break;
            case VariableFormula variable:
                text.Append(read(variable.Variable));
                break;
            case UnaryFormula { Operator: UnaryOperator.Negate } negation:
                text.Append('-');
                Write(negation.Operand, Precedence.Power);
                break;
            case UnaryFormula function:
                text.Append(NameOf(function.Operator)).Append('(');
                Write(function.Operand, Precedence.Sum);
                text.Append(')');
                break;
            case BinaryFormula binary:
                WriteBinary(binary);
                break;
            default:
                throw new UnreachableException();
        }
    }

    private void WriteBinary(BinaryFormula binary)
    {
        var own = PrecedenceOf(binary);
        var groupsToTheRight = own == Precedence.Power;
        Write(binary.Left, groupsToTheRight ? Precedence.Atom : own);
        text.Append(' ').Append(SymbolOf(binary.Operator)).Append(' ');
        Write(binary.Right, groupsToTheRight ? own : own + 1);
    }
}
