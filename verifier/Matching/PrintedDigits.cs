using System.Globalization;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Matching;

/// <summary>
/// How far a file can be from the circuit that was meant, because its angles are printed to only so
/// many digits. An angle that is off by ε moves a circuit by at most ε in trace distance, and the
/// errors of all its gates add up.
/// </summary>
internal static class PrintedDigits
{
    /// <summary>A shorter number, such as 0.1 or 1.57, was chosen and not rounded.</summary>
    private const int MinRoundedDigits = 6;

    /// <summary>A number with this many digits is as exact as a double.</summary>
    private const int ExactDigits = 15;

    /// <summary>With fewer decimals, as in 100000.5, rounding could hide a real difference.</summary>
    private const int MinRoundedDecimals = 5;

    /// <summary>Errors of both signs mostly cancel, so even a long file is allowed no more.</summary>
    private const double MaxAllowance = 1e-4;

    public static double AllowanceFor(SourceText file)
    {
        var literals = FindLiterals(file);

        // A small angle has few digits if the file prints a fixed number of decimals.
        var longLiterals = literals.Where(literal => literal.Digits >= MinRoundedDigits);
        var printedDecimals = longLiterals.Select(literal => literal.Decimals).ToHashSet();
        var rounded = literals.Where(literal => printedDecimals.Contains(literal.Decimals));
        return Math.Min(MaxAllowance, rounded.Sum(literal => literal.Weight * literal.Error));
    }

    /// <summary>The numbers that may be rounded angles, each weighted by how often it is used.</summary>
    private static List<Literal> FindLiterals(SourceText file)
    {
        var lexemes = Lexemes.Of(file).ToList();
        var uses = RepeatCounts.Of(lexemes);
        List<Literal> literals = [];
        foreach (var (position, lexeme) in lexemes.Index())
        {
            if (lexeme.Kind != LexemeKind.Number || Parse(lexeme.Text) is not { } literal)
                continue;

            var isDuration = TextAt(position + 1) is "ns" or "us" or "µs" or "ms" or "s" or "dt";
            if (isDuration || literal.Digits >= ExactDigits || literal.Decimals < MinRoundedDecimals)
                continue;

            var scale = Math.Max(ScaleOn(position, side: -1), ScaleOn(position, side: 1));
            literals.Add(literal with { Weight = uses[position] * scale });
        }

        return literals;

        string TextAt(int position) => lexemes.ElementAtOrDefault(position).Text ?? "";

        // Cirq and pytket print an angle in half turns, as pi*0.25 or 0.25*pi.
        double ScaleOn(int position, int side)
        {
            if (side < 0 && TextAt(position - 1) == "-")
                position--;
            if (TextAt(position + side) == "*" && TextAt(position + 2 * side) is "pi" or "π")
                return Math.PI;
            return 1;
        }
    }

    /// <summary>Null for an integer.</summary>
    private static Literal? Parse(string text)
    {
        var parts = text.Replace("_", "", StringComparison.Ordinal).Split('e', 'E');
        if (parts[0].Split('.') is not [var whole, var fraction])
            return null;

        var exponent = 0;
        if (parts.Length > 1 && !int.TryParse(parts[1], CultureInfo.InvariantCulture, out exponent))
            return null;

        var digits = (whole + fraction).TrimStart('0');

        // These zeros are padding: 0.500000 is one half.
        if (digits.Length > 1 && digits.TrimEnd('0').Length == 1)
            return null;
        return new(digits.Length, fraction.Length - exponent, Weight: 1);
    }

    /// <param name="Digits">Its significant digits.</param>
    /// <param name="Decimals">The place of its last digit, after the point.</param>
    private sealed record Literal(int Digits, int Decimals, double Weight)
    {
        /// <summary>Half a unit in the last place.</summary>
        public double Error => Math.Pow(10, -Decimals) / 2;
    }
}
