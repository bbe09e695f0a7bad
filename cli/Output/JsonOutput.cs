using System.Text.Json.Nodes;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Cli.Output;

/// <summary>Scripts rely on these fields: see docs/commands.md. Nothing that compiles can overflow, so that figure is always 0.</summary>
internal static class JsonOutput
{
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
        if (outcome.State?.Factors.Any() == true)
            json["state"] = ArrayOf(outcome.State.Factors.Select(KetText.InReadingOrder).Select(Of));
        return json;
    }

    private static JsonObject Of(Factor factor) =>
        new()
        {
            ["qubits"] = ArrayOf(factor.Qubits.Reverse().Select(qubit => (JsonNode?)KetText.Label(qubit))),
            ["kets"] = ArrayOf(
                factor.Kets.Select(ket =>
                    ObjectOf(
                        ket.Entries.Select(entry =>
                            (
                                KetText.Bits(entry.Key, factor.Qubits.Length),
                                (JsonNode?)new JsonArray(entry.Amplitude.Real, entry.Amplitude.Imaginary)
                            )
                        )
                    )
                )
            ),
        };
}
