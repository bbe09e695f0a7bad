using System.Globalization;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>What <c>targets</c> prints. Scripts rely on the JSON fields: see docs/targets.md.</summary>
internal static class TargetsOutput
{
    private static readonly Capability[] Capabilities =
    [
        new("loops", "loops", target => target.HasLoops),
        new("endlessLoops", "while (true)", target => target.HasEndlessLoops),
        new("nesting", "nested branches", target => target.HasNesting),
        new("routines", "def", target => target.HasRoutines),
        new("assignment", "assignment", target => target.HasAssignment),
        new("bitExpressions", "bit logic", target => target.HasBitExpressions),
        new("assignsResult", "assigns result", target => target.AssignsResult),
    ];

    public static JsonArray AsJson(IReadOnlyList<QplTargetInfo> targets) => Json.Array(targets, Fields);

    public static string AsText(IReadOnlyList<QplTargetInfo> targets)
    {
        var capabilities = Capabilities.Select(capability => capability.Heading);
        string[] headings = ["target", .. capabilities, "broadcasts", "for"];
        return Table.Of([headings, .. targets.Select(Cells)]);
    }

    private static string[] Cells(QplTargetInfo target)
    {
        var answers = Capabilities.Select(capability => capability.IsIn(target) ? "yes" : "no");
        var broadcasts = target.MaxBroadcasts?.ToString(CultureInfo.InvariantCulture) ?? "any";
        return [target.Name, .. answers, broadcasts, target.Consumer];
    }

    private static JsonObject Fields(QplTargetInfo target)
    {
        JsonObject json = new() { ["name"] = target.Name };
        foreach (var capability in Capabilities)
            json[capability.Field] = capability.IsIn(target);
        json["broadcasts"] = target.MaxBroadcasts;
        json["for"] = target.Consumer;
        return json;
    }

    /// <summary>One capability, with its name in JSON and its heading in a table.</summary>
    private sealed record Capability(string Field, string Heading, Func<QplTargetInfo, bool> IsIn);
}
