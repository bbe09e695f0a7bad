namespace Qplc.Language.Diagnostics;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 60;

    /// <summary>What other languages call things, where no small edit leads to QPL's name.</summary>
    private static readonly Dictionary<string, string> Synonyms = new(StringComparer.OrdinalIgnoreCase)
    {
        ["true"] = "tt",
        ["false"] = "ff",
        ["bool"] = "bit",
        ["int"] = "Nat",
        ["unit"] = "I",
        ["succ"] = "s",
        ["hadamard"] = "H",
        ["not"] = "X",
        ["fredkin"] = "CSWAP",
    };

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        if (Synonyms.TryGetValue(name, out var synonym) && known.Contains(synonym))
            return synonym;

        var most = name.Length > LongestCompared ? -1 : name.Length / 2;
        return known
            .Where(other => Math.Abs(other.Length - name.Length) <= most)
            .Select(other =>
                (Name: other, Distance: Distance(name.ToUpperInvariant(), other.ToUpperInvariant()))
            )
            .Where(other => other.Distance <= most)
            .OrderBy(other => other.Distance)
            .ThenBy(other => other.Name, StringComparer.Ordinal)
            .FirstOrDefault()
            .Name;
    }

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
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}
