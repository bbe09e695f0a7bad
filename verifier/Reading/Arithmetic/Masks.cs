using Qplc.Verifier.Reading.Syntax;
using Qplc.Verifier.Reading.Values;

namespace Qplc.Verifier.Reading.Arithmetic;

/// <summary>
/// Gives a bare integer the width of the bits that it meets. Qiskit writes a mask that way, so with
/// a <c>bit[4] k</c>, the complement in <c>~(k &amp; 3)</c> has four bits.
/// </summary>
internal sealed class Masks(bool isStrict)
{
    /// <summary>Returns the operand as it is, unless it is such a mask.</summary>
    public Expression Fit(Expression operand, ExpressionSyntax syntax, Lexeme symbol, QasmType other)
    {
        if (operand is not Constant { Type.Kind: TypeKind.Int } mask || !IsBare(syntax))
            return operand;
        if (!TakesMask(symbol) || !LendsItsWidth(other))
            return operand;

        var value = mask.Value.Integer;
        if (value.GetBitLength() > other.Width)
            return operand;
        return new Constant(other, FixedWidth.Wrap(value, other));
    }

    private static bool IsBare(ExpressionSyntax syntax) =>
        syntax is LiteralSyntax or UnarySyntax { Operator.Text: "~", Operand: LiteralSyntax };

    private static bool TakesMask(Lexeme symbol) =>
        symbol.Text is "&" or "|" or "^" or "==" or "!=" or "<" or "<=" or ">" or ">=";

    /// <summary>A strict file is written for the QDK too, whose integers all have 64 bits.</summary>
    private bool LendsItsWidth(QasmType type)
    {
        if (type.Kind == TypeKind.Uint)
            return !isStrict && type.Size is not null;
        return type.Kind is TypeKind.Bit or TypeKind.Bool;
    }
}
