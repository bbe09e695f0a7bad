using System.Text.Json.Nodes;
using DiffPlex.Renderer;
using Qplc.Language.Diagnostics;
using Qplc.Language.Text;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Compiling;

/// <summary><c>compile --check</c>: how the output differs from a stored file, in its text and in its meaning.</summary>
internal static class SnapshotCheck
{
    public static int Run(Invocation call, SourceText stored, string compiled)
    {
        // An editor or a checkout may have changed the line endings, which is no change to the circuit.
        var before = stored.Text.ReplaceLineEndings("\n").TrimEnd('\n') + "\n";
        var after = compiled.TrimEnd('\n') + "\n";
        var diff =
            before == after
                ? ""
                : UnidiffRenderer
                    .GenerateUnidiff(before, after, stored.Name, "compiled", ignoreWhitespace: false)
                    .ReplaceLineEndings("\n");
        var (change, reason) =
            before == after ? ("none", null) : Classify(stored, compiled, call.Value(call.Flags.MaxSteps));
        var summary = change switch
        {
            "none" => $"{stored.Name} is up to date",
            "text" => "only the text changed: the circuit's meaning is the same",
            "meaning" => $"the circuit's meaning changed: {reason}",
            _ => $"the text changed, and whether the meaning did is unknown: {reason}",
        };
        call.Output.Write(
            call.WantsJson
                ? new JsonObject
                {
                    ["change"] = change,
                    ["witness"] = reason,
                    ["diff"] = diff,
                }.ToJsonString() + "\n"
                : $"{diff}{summary}\n"
        );
        return before == after ? ExitStatus.Success : ExitStatus.Failure;
    }

    private static (string Change, string? Reason) Classify(SourceText stored, string compiled, long maxSteps)
    {
        try
        {
            var result = Equivalence.OfFiles(stored, new("the compiled file", compiled), maxSteps);
            return (
                result.Verdict switch
                {
                    Verdict.Equal => "text",
                    Verdict.Different => "meaning",
                    _ => "unknown",
                },
                result.Witness
            );
        }
        catch (DiagnosticException failure)
        {
            return ("unknown", $"{stored.Name}:{failure.Diagnostic.Span.Line}: {failure.Message}");
        }
    }
}
