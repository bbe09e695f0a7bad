using System.Text.Json;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>Reads the output of an Azure Quantum job, <c>microsoft.quantum-results</c> v1 or v2.</summary>
internal static class AzureReader
{
    private const string Histogram = "Histogram";

    public static bool TryRead(JsonElement element, RawCounts counts)
    {
        if (element.Field("Results") is { ValueKind: JsonValueKind.Array } results)
            element = counts.File.OnlyExperiment(results);
        else if (element.Field(Histogram) is null)
            return false;

        counts.Tool = Toolchain.Qdk;
        var entries = counts.File.RequireList(element, Histogram);
        if (entries is [{ ValueKind: JsonValueKind.Object }, ..])
            ReadCounts(entries, counts);
        else
            ReadProbabilities(entries, counts);
        return true;
    }

    /// <summary>Version 2 has <c>{"Outcome": [1, 0], "Display": "[1, 0]", "Count": 5}</c>.</summary>
    private static void ReadCounts(List<JsonElement> entries, RawCounts counts)
    {
        var file = counts.File;
        foreach (var entry in entries)
        {
            var outcome = entry.Field("Outcome") ?? file.Require(entry, "Display", JsonValueKind.String);
            var count = file.Require(entry, "Count", JsonValueKind.Number);
            counts.AddWeighted(outcome.AsKey(), count.AsKey());
        }
    }

    /// <summary>Version 1 has keys and probabilities in turn: <c>["[1, 0]", 0.5, ...]</c>.</summary>
    private static void ReadProbabilities(List<JsonElement> entries, RawCounts counts)
    {
        if (int.IsOddInteger(entries.Count))
            throw RuntimeDiagnostics.BadField(counts.File.Find(Histogram), Histogram);
        foreach (var pair in entries.Chunk(2))
            counts.AddWeighted(pair[0].AsKey(), pair[1].AsKey());
    }
}
