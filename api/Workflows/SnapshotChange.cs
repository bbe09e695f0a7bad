using DiffPlex.Renderer;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Verifier.Comparison;

namespace Qplc.Api.Workflows;

/// <summary>How newly compiled text differs from a stored file.</summary>
/// <param name="Diff">A unified diff, which is empty when the text is the same.</param>
/// <param name="Meaning">How the two circuits compare. Null when the text is the same.</param>
internal sealed record SnapshotChange(string Diff, Verification? Meaning)
{
    public static SnapshotChange Between(ApiCall call, SourceText stored, string compiled)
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
        return new(diff.ReplaceLineEndings("\n"), CompareMeaning(call, stored, compiled));
    }

    /// <summary>An editor or a checkout may change line endings, which is no change to the circuit.</summary>
    private static string WithPlainEndings(string text) => text.ReplaceLineEndings("\n").TrimEnd('\n') + "\n";

    private static Verification CompareMeaning(ApiCall call, SourceText stored, string compiled)
    {
        try
        {
            SourceText fresh = new(Compilation.FileName, compiled);
            return Compare(call, stored, fresh);
        }
        catch (DiagnosticException failure)
        {
            var reason = $"{stored.Name}:{failure.Diagnostic.Span.Line}: {failure.Message}";
            return new(Verdict.Inconclusive, Distance: 1, reason);
        }
    }

    /// <summary>What qplc wrote has exact angles, so a change in their last digit is a real one.</summary>
    private static Verification Compare(ApiCall call, SourceText stored, SourceText fresh)
    {
        var options = call.Simulating(stored);
        if (call.Tolerance is null && LayoutHeader.Read(stored) is null)
            return Tolerances.Compare([stored], options, CompareWithin);
        return CompareWithin(call.Tolerance ?? Verification.Tolerance);

        Verification CompareWithin(double tolerance) =>
            Equivalence.OfFiles(stored, fresh, options, tolerance);
    }
}
