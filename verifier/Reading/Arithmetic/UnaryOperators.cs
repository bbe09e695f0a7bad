using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>The types and values of the prefix operators.</summary>
internal sealed class UnaryOperators(Conversions conversions)
{
    public Expression Apply(Lexeme symbol, Expression operand) =>
        symbol.Text switch
        {
            "+" => operand,
            "-" => Negate(operand),
            "!" => Not(conversions.To(QasmType.Bool, operand, symbol.Span)),
            "~" when operand.Type.HasBits => Complement(operand),
            _ => throw QasmErrors.BadOperand(symbol.Span, symbol.Text, operand.Type.ToString()),
        };

    public static Expression Not(Expression condition) =>
        Folding
            .Map(QasmType.Bool, condition, value => Scalar.Of(!value.IsTrue))
            .Computing(IntegerOperation.IsZero);

    private static Expression Complement(Expression operand)
    {
        var type = operand.Type;
        var complement = Folding.Map(type, operand, value => FixedWidth.Wrap(~value.Integer, type));
        return complement.Computing(IntegerOperation.Complement);
    }

    private static Expression Negate(Expression operand)
    {
        var type = operand.Type;
        if (type.Kind == TypeKind.Angle)
            return Folding.Map(type, operand, value => FixedWidth.Wrap(-value.Integer, type));
        if (type.IsInteger)
            return Folding.Map(QasmType.Int, operand, value => new Scalar(-value.Integer));

        // Unlike negation, subtraction never turns an imaginary part of 0 into -0.
        return Folding.Map(type, operand, value => Scalar.Of(0 - value.Number));
    }
}
