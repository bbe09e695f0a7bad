using System.Numerics;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>Scripts rely on these fields: see docs/commands.md.</summary>
internal static class DistributionJson
{
    public static JsonObject Of(QplDistribution distribution)
    {
        var json = Totals(distribution);
        json.Insert(0, "outcomes", Json.Array(distribution.Outcomes, Of));
        return json;
    }

    /// <summary>Writes the same, one outcome at a time, since a large sample may not fit in memory as JSON.</summary>
    /// <param name="totals">The fields that follow the outcomes.</param>
    public static void Write(TextWriter output, QplDistribution distribution, JsonObject totals)
    {
        output.Write("{\"outcomes\":[");
        foreach (var (index, outcome) in distribution.Outcomes.Index())
        {
            if (index > 0)
                output.Write(',');
            output.Write(Of(outcome).ToJsonString());
        }

        output.Write("],");
        output.Write(Json.Line(totals).TrimStart('{'));
    }

    /// <summary>Every field but the outcomes.</summary>
    public static JsonObject Totals(QplDistribution distribution)
    {
        JsonObject json = new()
        {
            ["halt"] = distribution.Halt,
            ["abort"] = distribution.Abort,
            ["overflow"] = distribution.Overflow,
            ["diverge"] = distribution.Diverge,
            ["unresolved"] = distribution.Unresolved,
            ["invalid"] = distribution.Invalid,
        };
        if (distribution.Bits is { } bits)
            json["bits"] = Json.Array(bits, BitsOutput.AsJson);
        return json;
    }

    private static JsonObject Of(QplOutcome outcome)
    {
        JsonObject values = [];
        foreach (var (name, text) in outcome.Values)
            values[name] = text;

        JsonObject json = new() { ["values"] = values, ["probability"] = outcome.Probability };
        if (outcome.Count is { } count)
            json["count"] = count;
        json["typed"] = ValueJson.Of(outcome.TypedValues);
        if (outcome.State.Count > 0)
            json["state"] = Json.Array(outcome.State, Of);
        return json;
    }

    private static JsonObject Of(QplStateFactor factor)
    {
        JsonObject json = new() { ["qubits"] = Json.Array(factor.Qubits) };
        if (factor.Stabilisers is { } stabilisers)
            json["stabilisers"] = Json.Array(stabilisers);
        else
            json["kets"] = Json.Array(factor.Kets, Of);
        return json;
    }

    private static JsonObject Of(IEnumerable<(string Bits, Complex Amplitude)> ket)
    {
        JsonObject json = [];
        foreach (var (bits, amplitude) in ket)
            json[bits] = Json.Of(amplitude);
        return json;
    }
}
