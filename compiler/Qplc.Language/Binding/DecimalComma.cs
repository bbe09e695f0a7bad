using Qplc.Language.Syntax;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>Recognises <c>Rz(0,5)</c>, which parses as two arguments but was meant as one.</summary>
internal static class DecimalComma
{
    /// <summary>
    /// Looks for a comma with digits directly on both sides. Returns that number written with a
    /// point, or null if there is none.
    /// </summary>
    public static Token? Find(ImmutableArray<Expr> arguments)
    {
        for (var i = 1; i < arguments.Length; i++)
        {
            var whole = RightmostAtom(arguments[i - 1]);
            var fraction = arguments[i].Head;
            var areAdjacent = whole.Span.End + 1 == fraction.Span.Start;
            if (areAdjacent && IsDigits(whole) && IsDigits(fraction))
                return WithPoint(whole, fraction);
        }

        return null;
    }

    private static Token WithPoint(Token whole, Token fraction)
    {
        var text = $"{whole.Text}.{fraction.Text}";
        return new(text, whole.Span with { Length = text.Length });
    }

    private static bool IsDigits(Token token) => token.Text.All(char.IsAsciiDigit);

    private static Token RightmostAtom(Expr number)
    {
        while (number is BinaryExpr or UnaryExpr)
            number = number.Operands[^1];
        return number.Head;
    }
}
