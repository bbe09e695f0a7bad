using System.Diagnostics;
using System.Globalization;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Support;
using Qplc.Language.Symbols;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds real arithmetic, as in angles and matrix entries, and folds its constant parts. It throws
/// its errors.
/// </summary>
/// <param name="lookUp">
/// Gives what an operand such as a name or a call stands for in this place, or null. What it knows
/// hides <c>pi</c> and the functions.
/// </param>
internal sealed class FormulaBinder(Globals globals, Func<Expr, Formula?> lookUp)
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

    public static IEnumerable<string> FunctionNames => Functions.Keys;

    public static bool IsFunction(CallExpr call) =>
        call.Callee.IsBareName && Functions.ContainsKey(call.Head.Text);

    /// <summary>Whether an expression applies an operator that real numbers have.</summary>
    public static bool IsOperation(Expr syntax) =>
        syntax
            is UnaryExpr { Head.Text: "-" }
                or BinaryExpr { Operator.Text: "+" or "-" or "*" or "/" or "^" };

    public Formula Bind(Expr syntax)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(Bind, syntax);

        return syntax switch
        {
            IntegerExpr or DecimalExpr => BindLiteral(syntax.Head),
            UnaryExpr negation when IsOperation(syntax) => Unary(
                UnaryOperator.Negate,
                Bind(negation.Operand)
            ),
            BinaryExpr binary when IsOperation(syntax) => BindBinary(binary),
            _ => lookUp(syntax) ?? BindBuiltin(syntax),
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

    private Formula BindBinary(BinaryExpr binary) =>
        Binary(OperatorOf(binary.Operator), Bind(binary.Left), Bind(binary.Right));

    private Formula BindBuiltin(Expr syntax) =>
        syntax switch
        {
            NameExpr { Head.Text: "pi" } => BindPi(syntax.Head),
            NameExpr => throw LanguageErrors.UnknownNumber(syntax.Head, ["pi"]).ToException(),
            CallExpr { Callee.IsBareName: true } function => BindFunction(function),
            _ => throw LanguageErrors.NotAllowedInGateDeclaration(syntax.Head).ToException(),
        };

    private ConstantFormula BindPi(Token name)
    {
        globals.Index?.Add(name, SymbolKind.Variable, declaration: default, () => "pi : Real");
        return new(Math.PI);
    }

    private Formula BindFunction(CallExpr syntax)
    {
        var name = syntax.Head;
        var arguments = syntax.Arguments.Select(Bind).ToList();
        if (!Functions.TryGetValue(name.Text, out var function))
            throw LanguageErrors.UnknownFunction(name, Functions.Keys).ToException();

        globals.Index?.Add(name, SymbolKind.Procedure, declaration: default, () =>
            $"{name.Text} : proc(Real) -> Real"
        );
        if (arguments is [var argument])
            return Unary(function, argument);

        var decimalNumber = DecimalComma.Find(syntax.Arguments);
        throw LanguageErrors.WrongFunctionArgumentCount(name, decimalNumber).ToException();
    }
}
