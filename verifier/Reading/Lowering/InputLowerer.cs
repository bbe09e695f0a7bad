using System.Numerics;
using Qplc.Language.Text;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Arithmetic;
using Qplc.Verifier.Reading.Parsing;
using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Lowering;

/// <summary>Reads the values given for <c>input</c> variables. None is wrapped or truncated to fit.</summary>
internal sealed class InputLowerer(RoutineContext context)
{
    public ExpressionSyntax ValueOf(Lexeme name, QasmType type)
    {
        if (!context.File.Options.Inputs.TryGetValue(name.Text, out var text))
            throw QasmErrors.InputWithoutValue(name.Span, name.Text);

        var value = QasmParser.ParseExpression(new SourceText($"--input {name.Text}", text));
        return Check(value, type, name);
    }

    private ExpressionSyntax Check(ExpressionSyntax value, QasmType type, Lexeme name)
    {
        if (type.IsArray)
        {
            if (value is not SetSyntax array)
                return value;
            var items = Array.ConvertAll(array.Items, item => Check(item, type.WithoutAxis(0), name));
            return array with { Items = items };
        }

        if (type.IsRegister && value is LiteralSyntax { Unit: null } number && LooksLikeBits(number.Literal))
            return AsBitString(number.Literal, type, name);
        if (type.IsInteger && !Fits(value, type))
            throw QasmErrors.InputDoesNotFit(value.Span, name.Text, type.ToString());
        return value;
    }

    /// <summary>A shell strips the quotes from a string of bits. One digit means the same either way.</summary>
    private static bool LooksLikeBits(Lexeme literal) =>
        literal.Text.Length > 1 && literal.Text.All("01_".Contains);

    private static LiteralSyntax AsBitString(Lexeme digits, QasmType type, Lexeme name)
    {
        if (digits.Text.Count(char.IsAsciiDigit) != type.Width)
            throw QasmErrors.WrongInputBitCount(digits.Span, name.Text, type.Width);
        return new LiteralSyntax(digits with { Kind = LexemeKind.Quoted, Text = $"\"{digits.Text}\"" });
    }

    private bool Fits(ExpressionSyntax syntax, QasmType type)
    {
        var given = Folding.RequireConstant(context.Expressions.Lower(syntax), syntax.Span);
        if (given.Type.Kind == TypeKind.Bit)
            return given.Type.Width <= type.Width;
        if (given.Type.Kind != TypeKind.Float)
            return FixedWidth.Fits(given.Value.Integer, type);

        var real = given.Value.Real;
        return double.IsInteger(real) && FixedWidth.Fits(new BigInteger(real), type);
    }
}
