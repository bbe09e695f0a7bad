using System.Text.RegularExpressions;
using Qplc.Verifier.Comparison;

namespace Qplc.Fuzz;

/// <summary>What a trial found.</summary>
/// <param name="Qasm">The compiled file, if the trial made one.</param>
internal sealed partial record Finding(Ending Ending, string Message, string? Qasm = null)
{
    public bool Passed => Ending is Ending.Equal or Ending.Bounded or Ending.Skipped;

    /// <summary>
    /// The message without its numbers, names and values, so that findings with one cause fall
    /// together.
    /// </summary>
    public string Kind
    {
        get
        {
            var firstLine = Message.Split('\n')[0];
            return $"{Ending}: {Particulars().Replace(firstLine, "_")}";
        }
    }

    public static Finding Of(Verification verification)
    {
        var ending = verification.Verdict switch
        {
            Verdict.Equal => Ending.Equal,
            Verdict.Bounded => Ending.Bounded,
            Verdict.Inconclusive => Ending.Inconclusive,
            _ => Ending.Failed,
        };
        return new(ending, verification.Witness ?? "");
    }

    /// <summary>A result's value, a quoted name, or a number that is not an error's code.</summary>
    [GeneratedRegex(@"(?<=the result is ).*|'[^']*'|(?<!QPL\d*)\d[\d.]*(E[-+]\d+)?")]
    private static partial Regex Particulars();
}
