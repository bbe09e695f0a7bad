namespace Qplc.Cli.Output;

/// <summary>A histogram, with each outcome's state under it, and then where the rest goes.</summary>
internal static class DistributionText
{
    private const int BarWidth = 20;
    private const int NumberWidth = 14;
    private const int MaxFactors = 16;

    /// <summary>The ends of a bar, in eighths of a character.</summary>
    private const string Eighths = " ▏▎▍▌▋▊▉";

    public static string Of(QplDistribution distribution)
    {
        using StringWriter text = new();
        Write(text, distribution);
        return text.ToString();
    }

    /// <summary>Writes one row at a time, since a large sample may not fit in one string.</summary>
    public static void Write(TextWriter output, QplDistribution distribution)
    {
        if (distribution.Bits is { } bits)
            output.Write(BitsOutput.AsText(bits));

        var probabilities = distribution.Outcomes.Select(outcome => outcome.Probability);
        var likeliest = probabilities.DefaultIfEmpty().Max();
        var indent = new string(' ', NumberWidth + BarWidth + 4);
        foreach (var outcome in distribution.Outcomes)
        {
            output.Write(Row(outcome, likeliest));
            output.Write('\n');
            foreach (var line in StateLines(outcome.State))
                output.Write($"{indent}{line}\n");
        }

        output.Write($"{Totals(distribution)}\n");
    }

    /// <summary>The last line, without its ending.</summary>
    public static string Totals(QplDistribution distribution)
    {
        List<string> totals = [$"halt {distribution.Halt:G9}", $"abort {distribution.Abort:G9}"];
        if (distribution.Overflow > 0)
            totals.Add($"overflow {distribution.Overflow:G9}");
        if (distribution.Invalid > 0)
            totals.Add($"invalid {distribution.Invalid:G9}");
        totals.Add($"diverge {distribution.Diverge:G9}");
        totals.Add($"unresolved {distribution.Unresolved:G2}");
        return string.Join(", ", totals);
    }

    private static string Row(QplOutcome outcome, double likeliest)
    {
        var bar = Bar(outcome.Probability / likeliest);
        var row = $"{outcome.Probability, -NumberWidth:G9} {bar, -BarWidth} {outcome}".TrimEnd();
        return outcome.Count switch
        {
            null => row,
            1 => $"{row}  (1 shot)",
            var count => $"{row}  ({count} shots)",
        };
    }

    private static string Bar(double share)
    {
        var length = (int)Math.Round(share * BarWidth * Eighths.Length);
        var (whole, eighths) = Math.DivRem(length, Eighths.Length);
        var bar = new string('█', whole) + Eighths[eighths];
        return bar.TrimEnd();
    }

    private static IEnumerable<string> StateLines(IReadOnlyList<QplStateFactor> factors)
    {
        foreach (var factor in factors.Take(MaxFactors))
            yield return factor.ToString();

        var unshown = factors.Skip(MaxFactors).Sum(factor => factor.Qubits.Count);
        if (unshown > 0)
            yield return $"and {unshown} more, which --json lists";
    }
}
