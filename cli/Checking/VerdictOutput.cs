using System.Text;
using System.Text.Json.Nodes;
using Qplc.Verifier.Comparison;

namespace Qplc.Cli.Checking;

/// <summary>Scripts rely on the JSON fields: see docs/verification.md.</summary>
internal static class VerdictOutput
{
    /// <summary>Prints a verdict and gives the exit status.</summary>
    public static int Show(this Invocation call, Verification result)
    {
        call.Output.Write(call.WantsJson ? Fields(result).ToJsonString() + "\n" : Text(result));
        return StatusOf(result);
    }

    public static int StatusOf(Verification result) =>
        result.Passes ? ExitStatus.Success
        : result.Verdict == Verdict.Different ? ExitStatus.Failure
        : ExitStatus.Limit;

    public static JsonObject Fields(Verification result)
    {
        JsonObject json = new()
        {
            ["verdict"] = NameOf(result.Verdict),
            ["distance"] = result.Distance,
            ["overflow"] = result.Overflow,
            ["witness"] = result.Witness,
        };
        if (result.Bound is { } bound)
            json["bound"] = bound;
        if (result.Shots is { } shots)
            (json["sampled"], json["shots"]) = (true, shots);
        if (result.Noisy is { } noisy)
            (json["fidelity"], json["noisyOverflow"], json["noisyInvalid"]) = (
                noisy.Fidelity,
                noisy.Overflow,
                noisy.Invalid
            );
        if (!result.Notes.IsEmpty)
            json["notes"] = new JsonArray([.. result.Notes.Select(note => (JsonNode)note)]);
        return json;
    }

    public static string Text(Verification result)
    {
        StringBuilder text = new(NameOf(result.Verdict));
        text.Append(result.Shots is { } shots ? $" (sampled with {shots} shots, " : " (");
        text.Append(
            result.Verdict == Verdict.Bounded
                ? $"overflow {result.Overflow:G9} at bound {result.Bound})\n"
                : $"distance {result.Distance:G2})\n"
        );
        if (result.Noisy is { } noisy)
            text.Append(
                $"  under noise: fidelity {noisy.Fidelity:G6}, overflow {noisy.Overflow:G3}, invalid {noisy.Invalid:G3}\n"
            );
        foreach (var line in result.Notes.Prepend(result.Witness).OfType<string>())
            text.Append("  ").Append(line).Append('\n');
        return text.ToString();
    }

    private static string NameOf(Verdict verdict) => verdict.ToString().ToLowerInvariant();
}
