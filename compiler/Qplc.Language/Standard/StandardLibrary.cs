using System.Text;
using Qplc.Language.Files;
using Qplc.Language.Text;

namespace Qplc.Language.Standard;

/// <summary>
/// The source of <c>import std</c>, which is QPL and is embedded in this assembly. Every import
/// binds its first part, the basics. The algorithms that follow are large, so each is parsed only
/// for a program that names it.
/// </summary>
internal static class StandardLibrary
{
    public const string Name = "std";

    /// <summary>What diagnostics show in place of a file's name.</summary>
    public const string SourceName = "<std>";

    private const string AlgorithmsHeading = "\n// Algorithms\n";
    private const string ProcedureStart = "\nproc ";

    public static SourceText Source { get; } = Load();

    public static SourceText Basics { get; } = new(SourceName, Source.Text[..Find(AlgorithmsHeading, 0)]);

    public static IEnumerable<string> AlgorithmNames => Algorithms.Select(each => each.Name);

    private static List<Algorithm> Algorithms { get; } = FindAlgorithms();

    /// <summary>Searches the text, so that a hint does not cost a parse of the library.</summary>
    public static bool HasProcedure(string name) =>
        Source.Text.Contains($"{ProcedureStart}{name} ", StringComparison.Ordinal)
        || Source.Text.Contains($"{ProcedureStart}{name}<", StringComparison.Ordinal);

    /// <summary>A name in a comment or in a longer word counts too, which is harmless.</summary>
    public static IEnumerable<string> AlgorithmsNamedIn(string text) =>
        AlgorithmNames.Where(name => text.Contains(name, StringComparison.Ordinal));

    /// <summary>
    /// The text of some algorithms and of all that they call, each at the line that it has in the
    /// library. It leaves out those that are bound already, and is null if that leaves none.
    /// </summary>
    public static SourceText? Excerpt(IEnumerable<string> names, Func<string, bool> isBound)
    {
        HashSet<string> included = [];
        Stack<string> pending = new(names);
        while (pending.TryPop(out var name))
        {
            if (isBound(name) || !included.Add(name))
                continue;

            var algorithm = Algorithms.Single(each => each.Name == name);
            foreach (var callee in AlgorithmsNamedIn(algorithm.Text))
                pending.Push(callee);
        }

        if (included.Count == 0)
            return null;
        return Assemble(Algorithms.Where(algorithm => included.Contains(algorithm.Name)));
    }

    private static SourceText Assemble(IEnumerable<Algorithm> algorithms)
    {
        StringBuilder text = new();
        var line = 1;
        foreach (var algorithm in algorithms)
        {
            var firstLine = Source.LineAt(algorithm.Start);
            text.Append('\n', firstLine - line).Append(algorithm.Text);
            line = firstLine + algorithm.Text.AsSpan().Count('\n');
        }

        return new(SourceName, text.ToString());
    }

    /// <summary>Each starts with an unindented <c>proc</c>, and ends at the next empty line.</summary>
    private static List<Algorithm> FindAlgorithms()
    {
        var text = Source.Text;
        List<Algorithm> algorithms = [];
        var lineEnd = Find(ProcedureStart, Basics.Text.Length);
        while (lineEnd < text.Length)
        {
            var start = lineEnd + 1;
            var end = Find("\n\n", start);
            var nameStart = lineEnd + ProcedureStart.Length;
            var nameEnd = text.IndexOfAny([' ', '<'], nameStart);
            algorithms.Add(new(text[nameStart..nameEnd], start, text[start..end]));
            lineEnd = Find(ProcedureStart, end);
        }

        return algorithms;
    }

    /// <summary>Where some text next occurs in the library, or the library's end.</summary>
    private static int Find(string text, int from)
    {
        var found = Source.Text.IndexOf(text, from, StringComparison.Ordinal);
        if (found < 0)
            return Source.Text.Length;
        return found;
    }

    private static SourceText Load()
    {
        using var stream = typeof(StandardLibrary).Assembly.GetManifestResourceStream("std.qpl")!;
        var text = SourceFile.Read(SourceName, stream, ReadingLimits.Default).Text;
        return new(SourceName, text.Replace("\r\n", "\n", StringComparison.Ordinal));
    }

    private sealed record Algorithm(string Name, int Start, string Text);
}
