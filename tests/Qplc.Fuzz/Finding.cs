using System.Text.RegularExpressions;
using Qplc.Verifier.Comparison;

namespace Qplc.Fuzz;

internal enum Ending
{
    Equal,
    Bounded,

    /// <summary>The verifier reached a limit.</summary>
    Inconclusive,

    /// <summary>The compiler reached a limit.</summary>
    Refused,
    Failed,
}

internal sealed partial record Finding(Ending Ending, string Message, string? Qasm = null)
{
    public bool Passed => Ending is Ending.Equal or Ending.Bounded;

    /// <summary>The message without its numbers, names and values, so that findings with one cause fall together.</summary>
    public string Kind => $"{Ending}: {Particulars().Replace(Message.Split('\n')[0], "_")}";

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

    [GeneratedRegex(@"(?<=the result is ).*|'[^']*'|(?<!QPL\d*)\d[\d.]*(E[-+]\d+)?")]
    private static partial Regex Particulars();
}
