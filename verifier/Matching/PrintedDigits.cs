using System.Globalization;
using System.Text;
using Qplc.Language.Text;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Matching;

/// <summary>
/// How far a file can be from the circuit that was meant, because its angles are printed to only so
/// many digits. An angle that is off by ε moves a circuit by at most ε in trace distance, and the
/// errors of all its gates add up.
/// </summary>
/// <param name="exactForm">
/// Gives the same circuit with nothing rounded, if that is known. A number that it has too is exact,
/// however few its digits.
/// </param>
internal sealed class PrintedDigits(SourceText file, Func<SourceText?>? exactForm = null)
{
    /// <summary>Errors of both signs mostly cancel, so even a long file is allowed no more.</summary>
    public const double MaxAllowance = 1e-4;

    /// <summary>A shorter number, such as 0.1 or 1.57, was chosen and not rounded.</summary>
    private const int MinRoundedDigits = 6;

    /// <summary>A number with this many digits is as exact as a double.</summary>
    private const int ExactDigits = 15;

    /// <summary>With fewer decimals, as in 100000.5, rounding could hide a real difference.</summary>
    private const int MinRoundedDecimals = 5;

    private readonly List<Literal> rounded = FindRounded(file, exactForm);

    public SourceText File => file;

    /// <summary>The sum of the errors, for each use of an angle that the text shows.</summary>
    public double Allowance => Math.Min(MaxAllowance, rounded.Sum(literal => literal.Weight * literal.Error));

    /// <summary>
    /// Copies of the file. In each, some of the rounded numbers are raised by one in their last digit.
    /// Equal numbers were rounded alike, so they are raised together.
    /// </summary>
    public IEnumerable<SourceText> Nudged(int maxCopies)
    {
        var byValue = rounded.GroupBy(literal => literal.Value).Index();
        var copies = byValue.GroupBy(each => each.Index % maxCopies, each => each.Item);
        return copies.Select(groups => Nudge(groups.SelectMany(group => group)));
    }

    private SourceText Nudge(IEnumerable<Literal> literals)
    {
        StringBuilder text = new();
        var copied = 0;
        foreach (var literal in literals.OrderBy(literal => literal.Span.Start))
        {
            text.Append(file.Text.AsSpan(copied..literal.Span.Start));
            text.Append(CultureInfo.InvariantCulture, $"{literal.Value + 2 * literal.Error:e16}");
            copied = literal.Span.Start + literal.Span.Length;
        }

        text.Append(file.Text.AsSpan(copied));
        return new(file.Name, text.ToString()) { Limits = file.Limits };
    }

    private static List<Literal> FindRounded(SourceText file, Func<SourceText?>? exactForm)
    {
        var literals = FindLiterals(file);

        // A small angle has few digits if the file prints a fixed number of decimals.
        var longLiterals = literals.Where(literal => literal.Digits >= MinRoundedDigits);
        var printedDecimals = longLiterals.Select(literal => literal.Decimals).ToHashSet();
        var rounded = literals.FindAll(literal => printedDecimals.Contains(literal.Decimals));
        if (rounded.Count == 0 || exactForm?.Invoke() is not { } exactFile)
            return rounded;

        var exact = FindLiterals(exactFile).Select(literal => literal.Value).ToHashSet();
        return rounded.FindAll(literal => !exact.Contains(literal.Value));
    }

    /// <summary>The numbers that may be rounded angles, each weighted by how often it is used.</summary>
    private static List<Literal> FindLiterals(SourceText file)
    {
        var lexemes = Lexemes.Of(file).ToList();
        var uses = RepeatCounts.Of(lexemes);
        List<Literal> literals = [];
        foreach (var (position, lexeme) in lexemes.Index())
        {
            if (lexeme.Kind != LexemeKind.Number || Parse(lexeme) is not { } literal)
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
    private static Literal? Parse(Lexeme number)
    {
        var text = number.Text.Replace("_", "", StringComparison.Ordinal);
        if (!double.TryParse(text, CultureInfo.InvariantCulture, out var value))
            return null;

        var parts = text.Split('e', 'E');
        var mantissa = parts[0].Split('.');
        if (parts.Length == 1 && mantissa.Length == 1)
            return null;

        var whole = mantissa[0];
        var fraction = mantissa.ElementAtOrDefault(1) ?? "";

        var exponent = 0;
        if (parts.Length > 1 && !int.TryParse(parts[1], CultureInfo.InvariantCulture, out exponent))
            return null;

        var digits = (whole + fraction).TrimStart('0');

        // These zeros are padding: 0.500000 is one half.
        if (digits.Length > 1 && digits.TrimEnd('0').Length == 1)
            return null;
        return new(number.Span, value, digits.Length, fraction.Length - exponent, Weight: 1);
    }

    /// <param name="Digits">Its significant digits.</param>
    /// <param name="Decimals">The place of its last digit, after the point.</param>
    private sealed record Literal(SourceSpan Span, double Value, int Digits, int Decimals, double Weight)
    {
        /// <summary>Half a unit in the last place.</summary>
        public double Error => Math.Pow(10, -Decimals) / 2;
    }
}
