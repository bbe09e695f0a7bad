using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>What <c>--each-shot</c> prints. Scripts rely on the JSON fields: see docs/json.md.</summary>
internal static class ShotsOutput
{
    /// <summary>Results that are only probabilities have no shots, and gain no fields.</summary>
    public static JsonObject AddTo(JsonObject json, QplDistribution distribution)
    {
        if (distribution.ListShots() is not { } shots)
            return json;

        json["sequence"] = Json.Written(writer => Write(writer, shots));
        json["sequenceIsOrdered"] = distribution.ShotsAreOrdered;
        return json;
    }

    public static string AsText(IReadOnlyList<QplShot> shots, QplDistribution distribution)
    {
        StringBuilder text = new();
        foreach (var shot in shots)
        {
            if (shot.OutcomeIndex is { } index)
                text.Append(distribution.Outcomes[index]);
            else
                text.Append(Json.NameOf(shot.Ending));
            text.Append('\n');
        }

        return text.ToString();
    }

    private static void Write(Utf8JsonWriter json, IReadOnlyList<QplShot> shots)
    {
        json.WriteStartArray();
        foreach (var shot in shots)
        {
            if (shot.OutcomeIndex is { } index)
                json.WriteNumberValue(index);
            else
                json.WriteStringValue(Json.NameOf(shot.Ending));
        }

        json.WriteEndArray();
    }
}
