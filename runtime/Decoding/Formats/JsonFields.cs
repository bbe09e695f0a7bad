using System.Globalization;
using System.Text.Json;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>Reads the fields of a tool's JSON, and names the one that is missing or wrong.</summary>
internal static class JsonFields
{
    /// <summary>A field that is there and is not null.</summary>
    public static JsonElement? Field(this JsonElement element, string name)
    {
        if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(name, out var inner))
            return null;
        if (inner.ValueKind == JsonValueKind.Null)
            return null;
        return inner;
    }

    public static bool IsContainer(this JsonElement element) =>
        element.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    /// <summary>A string's content, or any other value as it is written.</summary>
    public static string AsKey(this JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.String)
            return element.GetString()!;
        return element.GetRawText();
    }

    public static JsonElement Require(
        this CountsFile file,
        JsonElement element,
        string name,
        JsonValueKind kind
    )
    {
        if (element.Field(name) is { } inner && inner.ValueKind == kind)
            return inner;
        throw RuntimeDiagnostics.BadField(file.Find(name), name);
    }

    public static List<JsonElement> RequireList(this CountsFile file, JsonElement element, string name) =>
        [.. file.Require(element, name, JsonValueKind.Array).EnumerateArray()];

    public static int RequireNatural(this CountsFile file, JsonElement element, string name) =>
        file.AsNatural(file.Require(element, name, JsonValueKind.Number), name);

    /// <param name="name">The field that holds the number, for the error.</param>
    public static int AsNatural(this CountsFile file, JsonElement number, string name)
    {
        if (int.TryParse(number.AsKey(), NumberStyles.None, CultureInfo.InvariantCulture, out var value))
            return value;
        throw RuntimeDiagnostics.BadField(file.Find(name), name);
    }

    /// <summary>The one item of a list that has an item for each circuit of a job.</summary>
    public static JsonElement OnlyExperiment(this CountsFile file, JsonElement list)
    {
        var length = list.GetArrayLength();
        if (length == 0)
            throw RuntimeDiagnostics.NoShots(file.WholeFile);
        if (length > 1)
            throw RuntimeDiagnostics.SeveralExperiments(file.WholeFile, length);
        return list[0];
    }
}
