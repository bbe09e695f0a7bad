using DiffPlex.Renderer;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Comparison;

namespace Qplc.Api.Workflows;

/// <summary>How newly compiled text differs from a stored file.</summary>
/// <param name="Diff">A unified diff, which is empty when the text is the same.</param>
/// <param name="Meaning">How the two circuits compare. Null when the text is the same.</param>
internal sealed record SnapshotChange(string Diff, Verification? Meaning)
{
    public static SnapshotChange Between(SourceText stored, string compiled, long maxSteps)
    {
        var before = WithPlainEndings(stored.Text);
        var after = WithPlainEndings(compiled);
        if (before == after)
            return new("", Meaning: null);

        var diff = UnidiffRenderer.GenerateUnidiff(
            before,
            after,
            stored.Name,
            "compiled",
            ignoreWhitespace: false
        );
        return new(diff.ReplaceLineEndings("\n"), CompareMeaning(stored, compiled, maxSteps));
    }

    /// <summary>An editor or a checkout may change line endings, which is no change to the circuit.</summary>
    private static string WithPlainEndings(string text) => text.ReplaceLineEndings("\n").TrimEnd('\n') + "\n";

    private static Verification CompareMeaning(SourceText stored, string compiled, long maxSteps)
    {
        try
        {
            return Equivalence.OfFiles(stored, new(Compilation.FileName, compiled), maxSteps);
        }
        catch (DiagnosticException failure)
        {
            var reason = $"{stored.Name}:{failure.Diagnostic.Span.Line}: {failure.Message}";
            return new(Verdict.Inconclusive, Distance: 1, reason);
        }
    }
}
