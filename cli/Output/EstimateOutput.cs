using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>The estimate for one target at one bound.</summary>
internal sealed record EstimateColumn(string Target, QplEstimate Estimate);

/// <summary>What <c>estimate</c> prints. Scripts rely on the JSON fields: see docs/commands.md.</summary>
internal static class EstimateOutput
{
    private static readonly Figure[] Figures =
    [
        new("qubits", "qubits", estimate => estimate.Circuit.Qubits),
        new("bits", "bits", estimate => estimate.Circuit.Bits),
        new("gates", "gates", estimate => estimate.Circuit.Gates),
        new("multiQubitGates", "multi-qubit gates", estimate => estimate.Circuit.MultiQubitGates),
        new("twoQubitGates", "two-qubit gates", estimate => estimate.Circuit.TwoQubitGates),
        new("tCount", "T count", estimate => estimate.Circuit.TCount),
        new("rotations", "other rotations", estimate => estimate.Circuit.Rotations),
        new("measurements", "measurements", estimate => estimate.Circuit.Measurements),
        new("resets", "resets", estimate => estimate.Circuit.Resets),
        new("forcedOperations", "forced operations", estimate => estimate.Circuit.ForcedOperations),
        new("depth", "depth", estimate => estimate.Circuit.Depth),
        new("broadcasts", "broadcasts", estimate => estimate.Circuit.Broadcasts),
        new("broadcastBits", "broadcast bits", estimate => estimate.Circuit.BroadcastBits),
        new("durationMicroseconds", "duration (us)", InMicroseconds),
        new("successProbability", "success probability", estimate => estimate.SuccessProbability),
        new("overflow", "overflow", estimate => estimate.Overflow),
        new("expectedGates", "expected gates", estimate => estimate.ExpectedGates),
        new("expectedMeasurements", "expected measurements", estimate => estimate.ExpectedMeasurements),
    ];

    public static JsonObject AsJson(EstimateColumn column)
    {
        JsonObject json = [];
        foreach (var figure in Figures)
            json[figure.Field] = figure.Of(column.Estimate);
        json["target"] = column.Target;
        json["bound"] = column.Estimate.Circuit.Bound;
        return json;
    }

    public static string AsText(IReadOnlyList<EstimateColumn> columns)
    {
        string[] Row(string heading, Func<EstimateColumn, string> cell) => [heading, .. columns.Select(cell)];

        List<string[]> rows =
        [
            Row("target", column => column.Target),
            Row("bound", column => $"{column.Estimate.Circuit.Bound}"),
        ];
        foreach (var figure in Figures)
            rows.Add(Row(figure.Heading, column => Number(figure.Of(column.Estimate))));
        return Table.Of(rows);
    }

    /// <summary>To the nearest nanosecond.</summary>
    private static double? InMicroseconds(QplEstimate estimate) => Math.Round(estimate.Duration * 1e6, 3);

    private static string Number(double? figure)
    {
        if (figure is not { } value)
            return "unknown";
        if (double.IsInteger(value))
            return $"{value:F0}";
        return $"{value:G6}";
    }

    /// <summary>One figure, with its name in JSON and its heading in a table.</summary>
    private sealed record Figure(string Field, string Heading, Func<QplEstimate, double?> Of);
}
