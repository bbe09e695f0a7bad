using System.Diagnostics;
using System.Globalization;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Binds angles and matrix entries, and folds their constant parts. It throws its errors.</summary>
/// <param name="lookUp">
/// Gives what a name stands for in this place, or null. A name that it knows hides <c>pi</c>.
/// </param>
internal sealed class FormulaBinder(Func<Token, Formula?> lookUp)
{
    private static readonly Dictionary<string, UnaryOperator> Functions = new()
    {
        ["sqrt"] = UnaryOperator.Sqrt,
        ["exp"] = UnaryOperator.Exp,
        ["ln"] = UnaryOperator.Ln,
        ["sin"] = UnaryOperator.Sin,
        ["cos"] = UnaryOperator.Cos,
        ["tan"] = UnaryOperator.Tan,
        ["arcsin"] = UnaryOperator.Arcsin,
        ["arccos"] = UnaryOperator.Arccos,
        ["arctan"] = UnaryOperator.Arctan,
    };

    public Formula Bind(FormulaSyntax syntax)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Bind, syntax);

        return syntax switch
        {
            LiteralSyntax => BindLiteral(syntax.Head),
            NamedNumberSyntax => BindName(syntax.Head),
            FunctionSyntax function => BindFunction(function),
            NegationSyntax negation => Unary(UnaryOperator.Negate, Bind(negation.Operand)),
            BinarySyntax binary => Binary(OperatorOf(binary.Head), Bind(binary.Left), Bind(binary.Right)),
            _ => throw new UnreachableException(),
        };
    }

    private static ConstantFormula BindLiteral(Token literal) =>
        new(double.Parse(literal.Text, CultureInfo.InvariantCulture));

    private static BinaryOperator OperatorOf(Token symbol) =>
        symbol.Text switch
        {
            "+" => BinaryOperator.Add,
            "-" => BinaryOperator.Subtract,
            "*" => BinaryOperator.Multiply,
            "/" => BinaryOperator.Divide,
            "^" => BinaryOperator.Power,
            _ => throw new UnreachableException(),
        };

    private static Formula Unary(UnaryOperator function, Formula operand)
    {
        UnaryFormula formula = new(function, operand);
        if (operand is ConstantFormula)
            return new ConstantFormula(Formulas.EvaluateConstant(formula));
        return formula;
    }

    private static Formula Binary(BinaryOperator function, Formula left, Formula right)
    {
        BinaryFormula formula = new(function, left, right);
        if (left is ConstantFormula && right is ConstantFormula)
            return new ConstantFormula(Formulas.EvaluateConstant(formula));
        return formula;
    }

    private Formula BindName(Token name)
    {
        if (lookUp(name) is { } formula)
            return formula;
        if (name.Text == "pi")
            return new ConstantFormula(Math.PI);
        throw LanguageErrors.UnknownNumber(name, ["pi"]).ToException();
    }

    private Formula BindFunction(FunctionSyntax syntax)
    {
        var name = syntax.Head;
        var arguments = syntax.Arguments.Select(Bind).ToList();
        if (!Functions.TryGetValue(name.Text, out var function))
            throw LanguageErrors.UnknownFunction(name, Functions.Keys).ToException();
        if (arguments is [var argument])
            return Unary(function, argument);

        var decimalNumber = DecimalComma.Find(syntax.Arguments);
        throw LanguageErrors.WrongFunctionArgumentCount(name, decimalNumber).ToException();
    }
}
