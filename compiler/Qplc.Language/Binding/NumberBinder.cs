using System.Diagnostics;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Gates;
using Qplc.Language.Support;
using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>
/// Binds arithmetic and comparisons. One <c>/</c> or one <c>Real</c> makes a whole expression real,
/// so its operands are bound first, and the operators only once their types are known.
/// <code>
/// m = 2 * f(n) + 1    ⇒    %0 = f(n); %1 = 2; %2 = %1 * %0; %3 = 1; m = %2 + %3
/// x = f(n) / 2 + 1    ⇒    %0 = f(n); x = the formula %0 / 2 + 1
/// </code>
/// </summary>
internal sealed class NumberBinder(BodyContext body, ExpressionBinder expressions)
{
    private readonly TermBuilder terms = body.Terms;

    /// <summary>Whether an expression is an operation that a formula can hold, or a real constant.</summary>
    public bool IsArithmetic(Expr syntax) =>
        syntax switch
        {
            DecimalExpr => true,
            NameExpr { Head.Text: "pi" } => body.IsVariable(syntax) && body.Scope["pi"] is null,
            CallExpr call => FormulaBinder.IsFunction(call) && !body.IsCallable(call.Head),
            _ => FormulaBinder.IsOperation(syntax),
        };

    public TypedVariable BindArithmetic(Expr syntax, Variable? target, bool wantsReal)
    {
        Operands operands = new() { AreReal = wantsReal };
        BindOperands(syntax, operands);
        return Emit(syntax, operands, target);
    }

    /// <summary><c>div</c> and <c>%</c> are on whole numbers, even inside a real expression.</summary>
    public QplType BindDivision(BinaryExpr division, Variable result)
    {
        var dividend = expressions.Bind(division.Left);
        var divisor = expressions.Bind(division.Right);
        return EmitNatOperation(division, dividend, divisor, result).Type;
    }

    /// <summary>The core has only <c>==</c> and <c>&lt;</c>. The others exchange the sides, or negate.</summary>
    public QplType BindComparison(BinaryExpr comparison, Variable result)
    {
        var symbol = comparison.Operator;
        var (left, right) = BindSides(comparison);
        var isEquality = symbol.Text is "==" or "!=";
        if (isEquality)
        {
            body.Expect(left.Type, right, comparison.Right);
            body.Inference.RequireClassical(left.Type, type =>
                LanguageErrors.ComparisonNotClassical(symbol, type)
            );
        }
        else if (!body.IsReal(left.Type))
        {
            body.Expect(QplType.Nat, left, comparison.Left);
            body.Expect(QplType.Nat, right, comparison.Right);
        }

        var operation = isEquality ? PrimitiveOperator.Equal : PrimitiveOperator.Less;
        ImmutableArray<Variable> sides = [left.Variable, right.Variable];
        if (symbol.Text is ">" or "<=")
            sides = [right.Variable, left.Variable];
        terms.EmitSugar(new Primitive(result, operation, sides, left.Type), symbol);
        if (symbol.Text is "!=" or "<=" or ">=")
            terms.EmitSugar(new Primitive(result, PrimitiveOperator.Not, [result], QplType.Bit), symbol);
        return QplType.Bit;
    }

    private static PrimitiveOperator NatOperatorOf(Token symbol) =>
        symbol.Text switch
        {
            "+" => PrimitiveOperator.Add,
            "-" => PrimitiveOperator.Subtract,
            "*" => PrimitiveOperator.Multiply,
            "div" => PrimitiveOperator.Divide,
            "%" => PrimitiveOperator.Remainder,
            "^" => PrimitiveOperator.Power,
            _ => throw new UnreachableException(),
        };

    /// <summary>If either side of a comparison is real, both are.</summary>
    private (TypedVariable Left, TypedVariable Right) BindSides(BinaryExpr comparison)
    {
        Operands operands = new();
        BindOperands(comparison.Left, operands);
        BindOperands(comparison.Right, operands);
        var left = Emit(comparison.Left, operands, target: null);
        var right = Emit(comparison.Right, operands, target: null);
        return (left, right);
    }

    private void BindOperands(Expr root, Operands operands)
    {
        Stack<Expr> pending = new([root]);
        while (pending.TryPop(out var syntax))
        {
            if (IsArithmetic(syntax))
            {
                var suitsWholeNumbers = syntax is BinaryExpr { Operator.Text: "+" or "-" or "*" or "^" };
                operands.AreReal |= !suitsWholeNumbers;
                foreach (var operand in syntax.Operands.Reverse())
                    pending.Push(operand);
            }
            else if (syntax is not IntegerExpr)
            {
                var value = expressions.Bind(syntax);
                operands.Values[syntax] = value;
                operands.AreReal |= body.IsReal(value.Type);
            }
        }
    }

    private TypedVariable Emit(Expr syntax, Operands operands, Variable? target)
    {
        if (operands.AreReal)
            return EmitReal(syntax, operands, target ?? terms.NewTemporary());
        return EmitNat(syntax, operands, target);
    }

    private TypedVariable EmitReal(Expr syntax, Operands operands, Variable result)
    {
        var formula = new FormulaBinder(body.Globals, ReadOperand).Bind(syntax);
        if (formula is ConstantFormula constant && Formulas.AsReal(constant.Value) is null)
            throw LanguageErrors.ValueNotReal(syntax.Head.Span).ToException();

        terms.EmitSugar(new RealValue(result, formula), syntax.Head);
        return new(result, QplType.Real);

        Formula? ReadOperand(Expr operand)
        {
            if (!operands.Values.TryGetValue(operand, out var value))
                return null;
            if (!body.IsReal(value.Type))
                body.Expect(QplType.Nat, value, operand);
            return new VariableFormula(value.Variable);
        }
    }

    private TypedVariable EmitNat(Expr syntax, Operands operands, Variable? target)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => EmitNat(syntax, operands, target));
        if (operands.Values.TryGetValue(syntax, out var value))
            return value;
        if (syntax is not BinaryExpr binary)
            return expressions.Bind(syntax);

        var left = EmitNat(binary.Left, operands, target: null);
        var right = EmitNat(binary.Right, operands, target: null);
        return EmitNatOperation(binary, left, right, target ?? terms.NewTemporary());
    }

    private TypedVariable EmitNatOperation(
        BinaryExpr syntax,
        TypedVariable left,
        TypedVariable right,
        Variable result
    )
    {
        if (syntax.Operator.Text == "^" && IsBit(left) && IsBit(right))
            throw LanguageErrors.PowerOfBits(syntax.Operator).ToException();

        body.Expect(QplType.Nat, left, syntax.Left);
        body.Expect(QplType.Nat, right, syntax.Right);
        var operation = NatOperatorOf(syntax.Operator);
        terms.EmitSugar(
            new Primitive(result, operation, [left.Variable, right.Variable], QplType.Nat),
            syntax.Operator
        );
        return new(result, QplType.Nat);
    }

    private bool IsBit(TypedVariable value) => body.Inference.Resolve(value.Type) == QplType.Bit;

    /// <summary>The values that some arithmetic is done on, other than its literals.</summary>
    private sealed class Operands
    {
        public Dictionary<Expr, TypedVariable> Values { get; } = new(ReferenceEqualityComparer.Instance);

        public bool AreReal { get; set; }
    }
}
