using System.Globalization;
using Qplc.Verifier.Reading.Syntax;

namespace Qplc.Verifier.Matching;

/// <summary>
/// Estimates how often each lexeme of a file runs: once for each use of the gate or subroutine that
/// it is in, and for each iteration of a <c>for</c> over a literal range. Other loops count once.
/// </summary>
internal static class RepeatCounts
{
    public static double[] Of(List<Lexeme> lexemes)
    {
        var (owners, counts) = FindOwnersAndIterations(lexemes);

        // A definition comes before its uses, so going backwards meets every use of it first.
        Dictionary<string, double> uses = [];
        for (var position = lexemes.Count - 1; position >= 0; position--)
        {
            if (owners[position] is { } owner)
                counts[position] *= uses.GetValueOrDefault(owner);

            var lexeme = lexemes[position];
            if (lexeme.Kind == LexemeKind.Name && lexeme.Text != owners[position])
                uses[lexeme.Text] = uses.GetValueOrDefault(lexeme.Text) + counts[position];
        }

        return counts;
    }

    /// <summary>For each lexeme, the definition that it is in, and the iterations around it there.</summary>
    private static (string?[] Owners, double[] Iterations) FindOwnersAndIterations(List<Lexeme> lexemes)
    {
        var owners = new string?[lexemes.Count];
        var iterations = new double[lexemes.Count];
        Stack<Block> outer = new();
        Block current = new(Owner: null, Iterations: 1);
        var next = current;
        foreach (var (position, lexeme) in lexemes.Index())
        {
            switch (lexeme.Text)
            {
                case "gate" or "def":
                    next = new(lexemes.ElementAtOrDefault(position + 1).Text, Iterations: 1);
                    break;
                case "in":
                    next = next with { Iterations = next.Iterations * RangeLength(lexemes, position + 1) };
                    break;
                case "{":
                    outer.Push(current);
                    current = next;
                    break;
                case "}" when outer.Count > 0:
                    current = outer.Pop();
                    next = current;
                    break;
                case ";":
                    next = current;
                    break;
            }

            owners[position] = next.Owner;
            iterations[position] = next.Iterations;
        }

        return (owners, iterations);
    }

    private static double RangeLength(List<Lexeme> lexemes, int start)
    {
        var range = lexemes.Skip(start).Take(5);
        string[] texts = [.. range.Select(lexeme => lexeme.Text)];
        if (texts is not ["[", var from, ":", var to, "]"])
            return 1;
        if (ParseInteger(from) is not { } first || ParseInteger(to) is not { } last)
            return 1;
        return Math.Max(0, last - first + 1);
    }

    private static long? ParseInteger(string text)
    {
        if (long.TryParse(text, CultureInfo.InvariantCulture, out var value))
            return value;
        return null;
    }

    private sealed record Block(string? Owner, double Iterations);
}
