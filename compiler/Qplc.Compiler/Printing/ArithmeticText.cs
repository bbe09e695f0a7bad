using Qplc.Language.Core;
using Qplc.Language.Layouts;

namespace Qplc.Compiler.Printing;

/// <summary>
/// Writes whole and floating-point arithmetic. Parentheses keep the order of evaluation exactly,
/// since floating-point operations do not associate.
/// </summary>
internal static class ArithmeticText
{
    /// <summary>How tightly an expression holds together, from the loosest.</summary>
    private enum Precedence
    {
        Shift,
        Sum,
        Product,
        Negation,
        Power,
        Atom,
    }

    public static string Of(Arithmetic node, Func<Register, string> nameOf)
    {
        var precedence = PrecedenceOf(node);
        var left = Widened(node.Left, node, nameOf).Within(precedence);
        if (node.Operator == ArithmeticOperator.ShiftLeft)
            return $"{left} << {Distance(node, nameOf)}";

        var right = Widened(node.Right, node, nameOf).Within(precedence + 1);
        return $"{left} {SignOf(node.Operator)} {right}";
    }

    /// <param name="digits">The format of a constant.</param>
    public static string Of(Real value, Func<Register, string> nameOf, string digits)
    {
        if (DeepStack.IsLow)
            return DeepStack.Continue(() => Of(value, nameOf, digits));

        return value switch
        {
            RealConstant constant => AngleText.Of(constant.Value, digits),
            OpenInput input => QasmNames.OfInput(input.Name),
            RealVariable { Register.IsFloat: true } variable => nameOf(variable.Register),
            RealVariable counter => $"float[64]({nameOf(counter.Register)})",
            RealUnary { Operator: UnaryOperator.Negate } node => "-" + Operand(node.Operand, Precedence.Atom),
            RealUnary node => $"{NameOf(node.Operator)}({Of(node.Operand, nameOf, digits)})",
            RealBinary node => OfBinary(node),
            _ => throw Unexpected.Kind(value),
        };

        string OfBinary(RealBinary node)
        {
            var precedence = PrecedenceOf(node.Operator);
            var forLeft = precedence == Precedence.Power ? Precedence.Atom : precedence;
            var left = Operand(node.Left, forLeft);
            return $"{left} {SignOf(node.Operator)} {Operand(node.Right, precedence + 1)}";
        }

        string Operand(Real operand, Precedence needed)
        {
            var text = Of(operand, nameOf, digits);
            return new Subexpression(text, PrecedenceOf(operand, text)).Within(needed);
        }
    }

    /// <summary>An operand of a comparison. A shift is put in parentheses.</summary>
    public static string Compared(Expression operand, Func<Register, string> nameOf)
    {
        var text = Notation.Of(operand, nameOf);
        if (operand is Arithmetic { Operator: ArithmeticOperator.ShiftLeft })
            return $"({text})";
        return text;
    }

    /// <summary>The QDK shifts by a variable or by a cast, and refuses any other expression.</summary>
    private static string Distance(Arithmetic shift, Func<Register, string> nameOf)
    {
        if (shift.Right is Number { Counter: null } or Number { Offset: 0 })
            return Notation.Of(shift.Right, nameOf);
        return $"uint[{shift.Width}]({Widened(shift.Right, shift, nameOf).Text})";
    }

    /// <summary>
    /// A toolchain may compute in the width of the operands. So each that is narrower than the
    /// result is cast to the result's width first.
    /// </summary>
    private static Subexpression Widened(Quantity operand, Arithmetic node, Func<Register, string> nameOf)
    {
        if (operand is Arithmetic inner)
        {
            var text = Of(inner, nameOf);
            if (inner.Width < node.Width)
                return new($"uint[{node.Width}]({text})", Precedence.Atom);
            return new(text, PrecedenceOf(inner));
        }

        var (counter, offset) = (Number)operand;
        if (counter is null)
            return new($"{offset}", Precedence.Atom);

        var name = nameOf(counter);
        if (counter.Width < node.Width)
            name = $"uint[{node.Width}]({name})";
        if (offset == 0)
            return new(name, Precedence.Atom);
        return new(Notation.Linear(1, name, offset), Precedence.Sum);
    }

    private static Precedence PrecedenceOf(Arithmetic node) =>
        node.Operator switch
        {
            ArithmeticOperator.ShiftLeft => Precedence.Shift,
            ArithmeticOperator.Add or ArithmeticOperator.Subtract => Precedence.Sum,
            _ => Precedence.Product,
        };

    private static Precedence PrecedenceOf(BinaryOperator sign) =>
        sign switch
        {
            BinaryOperator.Add or BinaryOperator.Subtract => Precedence.Sum,
            BinaryOperator.Power => Precedence.Power,
            _ => Precedence.Product,
        };

    /// <summary>A constant may have been written as <c>3 * pi / 4</c>, or with a sign.</summary>
    private static Precedence PrecedenceOf(Real value, string text) =>
        value switch
        {
            RealBinary node => PrecedenceOf(node.Operator),
            RealUnary { Operator: UnaryOperator.Negate } => Precedence.Negation,
            RealConstant when text.Contains(' ') => Precedence.Product,
            RealConstant when text.StartsWith('-') => Precedence.Negation,
            _ => Precedence.Atom,
        };

    private static string SignOf(ArithmeticOperator sign) =>
        sign switch
        {
            ArithmeticOperator.Add => "+",
            ArithmeticOperator.Subtract => "-",
            ArithmeticOperator.Multiply => "*",
            ArithmeticOperator.Divide => "/",
            ArithmeticOperator.Remainder => "%",
            _ => throw new UnreachableException($"Unexpected operator: {sign}."),
        };

    private static string SignOf(BinaryOperator sign) =>
        sign switch
        {
            BinaryOperator.Add => "+",
            BinaryOperator.Subtract => "-",
            BinaryOperator.Multiply => "*",
            BinaryOperator.Divide => "/",
            BinaryOperator.Power => "**",
            _ => throw new UnreachableException($"Unexpected operator: {sign}."),
        };

    private static string NameOf(UnaryOperator function)
    {
        if (function == UnaryOperator.Ln)
            return "log";
        return function.ToString().ToLowerInvariant();
    }

    private readonly record struct Subexpression(string Text, Precedence Precedence)
    {
        public string Within(Precedence needed) => Precedence < needed ? $"({Text})" : Text;
    }
}
