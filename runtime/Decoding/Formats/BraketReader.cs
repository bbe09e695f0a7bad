using System.Text.Json;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>
/// Reads Amazon Braket's <c>GateModelTaskResult</c>, the file <c>results.json</c> of a task.
/// Columns are in the order of the register. <c>measuredQubits</c> is not used, since it lists
/// qubits and may repeat one.
/// </summary>
internal static class BraketReader
{
    private static readonly ImmutableArray<string> OwnFields =
    [
        "braketSchemaHeader",
        "measuredQubits",
        "measurementProbabilities",
        "measurementCounts",
        "measurement_counts",
    ];

    public static bool TryRead(JsonElement element, RawCounts counts)
    {
        if (OwnFields.All(name => element.Field(name) is null))
            return false;

        counts.Tool = Toolchain.Braket;
        var shots = element.Field("measurements") ?? element.Field("outputs");
        var weights = element.Field("measurementCounts")
            ?? element.Field("measurement_counts")
            ?? element.Field("measurementProbabilities");
        if (shots is { ValueKind: JsonValueKind.Array } list)
            JsonShots.ReadList(list, counts);
        else if (weights is { ValueKind: JsonValueKind.Object } map)
            JsonShots.ReadMap(map, counts);
        else
            throw RuntimeDiagnostics.NoShots(counts.File.WholeFile);

        // Some devices return only probabilities. A simulator's exact ones come with 0 shots.
        var stated = element.Field("taskMetadata")?.Field("shots");
        if (long.TryParse(stated?.AsKey(), out var count) && count is > 0 and < int.MaxValue)
            counts.StatedShots = count;
        return true;
    }
}
