using System.Globalization;

namespace Qplc.Compiler.Printing;

/// <summary>Writes an angle as a fraction of pi if it is exactly that, and else in digits.</summary>
internal static class AngleText
{
    private const int MaxNumerator = 63;

    /// <summary>Every denominator is tried up to this one, and after it only powers of two.</summary>
    private const int MaxSmallDenominator = 16;

    private const int MaxDenominator = 1 << 20;

    public static string Of(double angle, string format) => AsFraction(angle) ?? AsFloat(angle, format);

    private static string? AsFraction(double angle)
    {
        if (angle == 0)
            return null;

        var denominator = 1;
        while (denominator <= MaxDenominator)
        {
            // The reader must get the very same double when it evaluates the text.
            var numerator = Math.Round(angle * denominator / Math.PI);
            if (Math.Abs(numerator) <= MaxNumerator && numerator * Math.PI / denominator == angle)
                return Fraction((int)numerator, denominator);

            if (denominator < MaxSmallDenominator)
                denominator++;
            else
                denominator *= 2;
        }

        return null;
    }

    private static string Fraction(int numerator, int denominator)
    {
        var multiple = numerator switch
        {
            1 => "pi",
            -1 => "-pi",
            _ => $"{numerator} * pi",
        };
        if (denominator == 1)
            return multiple;
        return $"{multiple} / {denominator}";
    }

    /// <summary>Always has a point, so that no reader takes it for an integer.</summary>
    private static string AsFloat(double angle, string format)
    {
        var parts = angle.ToString(format, CultureInfo.InvariantCulture).Split('E');
        var mantissa = parts[0];
        if (!mantissa.Contains('.'))
            mantissa += ".0";
        if (parts.Length == 1)
            return mantissa;
        return $"{mantissa}e{parts[1]}";
    }
}
