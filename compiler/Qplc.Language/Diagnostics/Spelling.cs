namespace Qplc.Language.Diagnostics;

/// <summary>Finds the name that a mistyped one was probably meant to be.</summary>
internal static class Spelling
{
    /// <summary>Comparing takes quadratic time, so longer names get no suggestion.</summary>
    private const int MaxNameLength = 60;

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

    /// <summary>
    /// The closest known name, ignoring case, or null if each needs edits to more than half of the
    /// letters. Ties go to the first name in ordinal order.
    /// </summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        if (Synonyms.TryGetValue(name, out var synonym) && known.Contains(synonym))
            return synonym;
        if (name.Length > MaxNameLength)
            return null;

        var maxDistance = name.Length / 2;
        var candidates =
            from candidate in known
            where Math.Abs(candidate.Length - name.Length) <= maxDistance
            let distance = EditDistance(name.ToUpperInvariant(), candidate.ToUpperInvariant())
            where distance <= maxDistance
            select (Name: candidate, Distance: distance);
        return candidates
            .OrderBy(candidate => candidate.Distance)
            .ThenBy(candidate => candidate.Name, StringComparer.Ordinal)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>
    /// The optimal string alignment distance: Levenshtein's, with a swap of neighbours as one edit.
    /// </summary>
    private static int EditDistance(string a, string b)
    {
        // The distance between the first i characters of a and the first j of b.
        var distance = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
                distance[i, j] = CheapestEdit(i, j);
        }

        return distance[a.Length, b.Length];

        int CheapestEdit(int i, int j)
        {
            if (i == 0 || j == 0)
                return i + j;

            var delete = distance[i - 1, j] + 1;
            var insert = distance[i, j - 1] + 1;
            var substitute = distance[i - 1, j - 1];
            if (a[i - 1] != b[j - 1])
                substitute++;

            var cheapest = Math.Min(substitute, Math.Min(delete, insert));
            if (i > 1 && j > 1 && AreSwapped(i - 2, j - 2))
                return Math.Min(cheapest, distance[i - 2, j - 2] + 1);
            return cheapest;
        }

        bool AreSwapped(int i, int j) => a[i] == b[j + 1] && a[i + 1] == b[j];
    }
}
