using System.Text.Json.Nodes;

namespace Qplc.Cli.Output.Traces;

/// <summary>Scripts rely on these fields: see docs/semantics.md.</summary>
internal static class TraceJson
{
    public static JsonObject Of(QplTrace trace)
    {
        var json = DistributionJson.Of(trace.Distribution);
        json["nodes"] = Json.Array(trace.Nodes, Node);
        json["edges"] = Json.Array(trace.Nodes.Skip(1), EdgeTo);
        return json;
    }

    private static JsonObject Node(QplTraceNode node)
    {
        JsonObject values = [];
        foreach (var (name, text) in node.Values)
            values[name] = text;

        return new()
        {
            ["id"] = node.Id,
            ["kind"] = Json.NameOf(node.Kind),
            ["probability"] = node.Probability,
            ["term"] = node.Term,
            ["values"] = values,
            ["typed"] = ValueJson.Of(node.TypedValues),
            ["state"] = node.State,
            ["repeats"] = node.Repeats,
        };
    }

    private static JsonObject EdgeTo(QplTraceNode node)
    {
        var step = node.Step!;
        return new()
        {
            ["from"] = step.From,
            ["to"] = node.Id,
            ["rule"] = step.Rule,
            ["seq2"] = step.IsInSequence,
            ["probability"] = step.Probability,
            ["steps"] = step.Reductions,
        };
    }
}
