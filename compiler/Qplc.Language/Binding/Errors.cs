using System.Globalization;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;

namespace Qplc.Language.Binding;

/// <summary>The code of each kind of error in a well-formed text, and the errors that several parts report.</summary>
internal static class Errors
{
    public const int UnknownName = 101;
    public const int Duplicate = 102;
    public const int WrongCount = 103;
    public const int Misplaced = 104;
    public const int BadImport = 105;
    public const int BadInput = 106;
    public const int TooLarge = 107;
    public const int Mismatch = 201;
    public const int OpenType = 202;
    public const int NotClassical = 203;
    public const int Moved = 204;
    public const int StillLive = 205;
    public const int Unbalanced = 206;
    public const int MissingCase = 207;
    public const int PolymorphicRecursion = 208;

    public static DiagnosticException At(Token token, int code, string message, params ImmutableArray<Note> notes) =>
        DiagnosticException.Error(code, token.Span, message, notes);

    public static DiagnosticException Unknown(string kind, Token name, IEnumerable<string> known)
    {
        var nearest = known
            .Order(StringComparer.Ordinal)
            .Select(other => (Name: other, Distance: Distance(name.Text.ToUpperInvariant(), other.ToUpperInvariant())))
            .Where(other => other.Distance <= Math.Max(1, name.Text.Length / 2))
            .OrderBy(other => other.Distance)
            .Select(other => $"; did you mean '{other.Name}'?");
        return At(name, UnknownName, $"unknown {kind} '{name.Text}'{nearest.FirstOrDefault()}");
    }

    public static void RequireCount(Token name, string things, int wanted, int given)
    {
        if (wanted != given)
            throw At(name, WrongCount, $"'{name.Text}' takes {wanted} {things}{(wanted == 1 ? "" : "s")}, but is given {given}");
    }

    public static void RequireDistinct(IEnumerable<Token> names)
    {
        HashSet<string> seen = [];
        foreach (var name in names.Where(name => !seen.Add(name.Text)))
            throw At(name, Duplicate, $"'{name.Text}' appears twice here");
    }

    public static long Integer(Token token) =>
        long.TryParse(token.Text, CultureInfo.InvariantCulture, out var value) && value < 1L << 62
            ? value
            : throw At(token, TooLarge, "a whole number must be below 2^62");

    /// <summary>The number of edits between two words, where exchanging neighbours is one.</summary>
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
