using System.Numerics;
using System.Text.Json.Nodes;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;
using Qplc.Runtime.States.Stabilisers;

namespace Qplc.Cli.Output;

/// <summary>Scripts rely on these fields: see docs/commands.md.</summary>
internal static class JsonOutput
{
    /// <summary>A stabiliser state with more amplitudes than this is given by its generators.</summary>
    private const int MaxAmplitudes = 1 << 22;

    public static string Of(Report report) => Fields(report).ToJsonString() + "\n";

    /// <summary>For a verb that adds fields of its own.</summary>
    public static JsonObject Fields(Report report) =>
        new()
        {
            ["outcomes"] = ArrayOf(report.Outcomes.Select(Of)),
            ["halt"] = report.Halt,
            ["abort"] = report.Abort,
            ["overflow"] = report.Overflow,
            ["diverge"] = report.Diverge,
            ["unresolved"] = report.Unresolved,
            ["invalid"] = report.Invalid,
        };

    private static JsonArray ArrayOf(IEnumerable<JsonNode?> items) => new([.. items]);

    private static JsonArray ArrayOf(IEnumerable<string> items) =>
        ArrayOf(items.Select(item => (JsonNode?)item));

    private static JsonObject ObjectOf(IEnumerable<(string Name, JsonNode? Value)> fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)));

    private static JsonObject Of(Outcome outcome)
    {
        JsonObject json = new()
        {
            ["values"] = ObjectOf(outcome.Values.Select(value => (value.Name, (JsonNode?)value.Text))),
            ["probability"] = outcome.Probability,
        };
        if (outcome.Count is { } count)
            json["count"] = count;
        if (outcome.State?.Qubits.Any() == true)
            json["state"] = ArrayOf(outcome.State.Factors.Select(Of));
        return json;
    }

    private static JsonObject Of(Factor factor)
    {
        JsonObject json = new() { ["qubits"] = ArrayOf(KetText.Labels(factor)) };
        if (factor.Form is Tableau { Size: > MaxAmplitudes } tableau)
            json["stabilisers"] = ArrayOf(KetText.Stabilisers(factor, tableau));
        else
            json["kets"] = ArrayOf(KetText.Kets(factor).Select(Of));
        return json;
    }

    // Adding zero turns -0 into 0.
    private static JsonObject Of(IEnumerable<(string Bits, Complex Amplitude)> ket) =>
        ObjectOf(
            ket.Select(term =>
                (
                    term.Bits,
                    (JsonNode?)new JsonArray(term.Amplitude.Real + 0.0, term.Amplitude.Imaginary + 0.0)
                )
            )
        );
}
