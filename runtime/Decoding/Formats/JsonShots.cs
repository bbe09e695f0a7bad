using System.Text.Json;
using System.Text.RegularExpressions;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>The two shapes in which JSON holds shots, whichever tool wrapped them.</summary>
internal static partial class JsonShots
{
    /// <summary>Reads a list of shots. Each is a key, or a record with the field <c>result</c>.</summary>
    public static void ReadList(JsonElement shots, RawCounts counts)
    {
        foreach (var shot in shots.EnumerateArray())
            counts.AddShot((shot.Field(ClassicalMemory.ResultRegister) ?? shot).AsKey());
    }

    /// <summary>Reads a map from keys to counts or probabilities.</summary>
    public static void ReadMap(JsonElement map, RawCounts counts)
    {
        foreach (var entry in map.EnumerateObject())
        {
            // Azure's get_results_histogram() gives {"outcome": ..., "count": ...} for each key.
            var weight = entry.Value.Field("count") ?? entry.Value;
            if (weight.IsContainer() || FieldName().IsMatch(entry.Name))
            {
                var names = map.EnumerateObject().Select(field => field.Name);
                throw RuntimeDiagnostics.NoCountsAmong(counts.File.Find(entry.Name), names);
            }

            counts.AddWeighted(entry.Name, weight.AsKey());
        }
    }

    /// <summary>A word that no key is.</summary>
    [GeneratedRegex(@"\A(?!true\z|false\z)[a-z_]")]
    private static partial Regex FieldName();
}
