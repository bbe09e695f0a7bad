using Qplc.Language.Standard;

namespace Qplc.Language.Tests;

/// <summary>Valid programs: the examples, the conformance suite's, those in Programs, and the standard library.</summary>
internal static class Corpus
{
    public static string[] Programs { get; } =
    [
        StandardLibrary.Source.Text,
        .. Directory
            .GetFiles(Path.Combine(AppContext.BaseDirectory, "Corpus"))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText),
    ];
}
