using System.Text.Json.Nodes;
using Qplc.Cli.Output;
using Qplc.Runtime.Tracing;

namespace Qplc.Cli.Meaning;

internal static class TraceJson
{
    public static string Of(TraceListing listing)
    {
        var rows = listing.Rows.OrderBy(row => row.Node.Id).ToList();
        var json = JsonOutput.Fields(listing.Report);
        json["nodes"] = new JsonArray([.. rows.Select(Node)]);
        json["edges"] = new JsonArray([.. rows.Select(row => row.Step).OfType<TraceEdge>().Select(Edge)]);
        return json.ToJsonString() + "\n";
    }

    private static JsonNode Node(TraceRow row) =>
        new JsonObject
        {
            ["id"] = row.Node.Id,
            ["kind"] = row.Kind,
            ["probability"] = row.Node.Probability,
            ["term"] = row.Text.Term,
            ["values"] = new JsonObject(
                row.Text.Values.Select(value => KeyValuePair.Create(value.Name, (JsonNode?)value.Text))
            ),
            ["state"] = row.Text.State,
            ["repeats"] = row.Node.Repeats?.Id,
        };

    private static JsonNode Edge(TraceEdge edge) =>
        new JsonObject
        {
            ["from"] = edge.Source.Id,
            ["to"] = edge.Target.Id,
            ["rule"] = edge.Rule,
            ["seq2"] = edge.IsInSequence,
            ["probability"] = edge.Probability,
            ["steps"] = edge.Steps,
        };
}
