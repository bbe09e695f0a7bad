using System.Globalization;
using System.Text.Json;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding;

/// <summary>
/// Finds the shots in a JSON file. They are a map from keys to counts or probabilities, or a list
/// of keys, and may be wrapped in other objects:
/// <code>
/// {"01": 37}      ["01", "11"]      {"results": [{"data": {"counts": {"0x1": 37}}}]}
/// </code>
/// </summary>
internal sealed class JsonCountsReader
{
    private const string RegisterList = "creg_sizes";

    /// <summary>The properties under which tools put their shots, in order of preference.</summary>
    private static readonly ImmutableArray<string> WrapperNames =
    [
        ClassicalMemory.ResultRegister,
        "counts",
        "memory",
        "samples",
        "probabilities",
        "data",
        "results",
    ];

    private readonly CountsFile file;
    private readonly RawCounts counts;

    private JsonCountsReader(CountsFile file, ClassicalMemory memory)
    {
        this.file = file;
        counts = new RawCounts(memory);
    }

    public static RawCounts Read(CountsFile file, ClassicalMemory memory)
    {
        JsonCountsReader reader = new(file, memory);
        try
        {
            using var document = CountsJson.Parse(file);
            reader.ReadElement(document.RootElement);
        }
        catch (InvalidOperationException)
        {
            // System.Text.Json finds half a surrogate pair only when it is asked for the string.
            throw RuntimeDiagnostics.CountsNotUnicode(file.WholeFile);
        }

        return reader.counts;
    }

    /// <summary>Whether an element has a property of this name that is an object or an array.</summary>
    private static bool HasContainer(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object
        && element.TryGetProperty(name, out var inner)
        && inner.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    private static string? FindWrapperName(JsonElement element) =>
        WrapperNames.FirstOrDefault(name => HasContainer(element, name));

    private void ReadElement(JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Array)
            ReadArray(element);
        else if (element.ValueKind != JsonValueKind.Object)
            throw RuntimeDiagnostics.ExpectedCountsOrShots(file.WholeFile);
        else if (FindWrapperName(element) is { } name)
            ReadWrapper(element, name);
        else
            ReadWeights(element);
    }

    private void ReadWrapper(JsonElement wrapper, string name)
    {
        ReadHeader(wrapper);
        var content = wrapper.GetProperty(name);

        // Shots that stand directly under the register's name, or under "samples", are of that
        // register alone. A "result" with another wrapper inside is a job's result instead.
        var namesRegister = name == ClassicalMemory.ResultRegister && FindWrapperName(content) is null;
        if (namesRegister || name == "samples")
            counts.Scope ??= KeyScope.Result;

        ReadElement(content);
    }

    private void ReadArray(JsonElement array)
    {
        var length = array.GetArrayLength();
        var listsExperiments = length > 0 && array[0].ValueKind == JsonValueKind.Object;
        if (!listsExperiments)
            ReadShots(array);
        else if (length == 1)
            ReadElement(array[0]);
        else
            throw RuntimeDiagnostics.SeveralExperiments(file.WholeFile, length);
    }

    private void ReadShots(JsonElement shots)
    {
        foreach (var shot in shots.EnumerateArray())
        {
            if (shot.ValueKind == JsonValueKind.String)
                counts.Add(shot.GetString()!, 1);
            else
                counts.Add(shot.GetRawText(), 1);
        }
    }

    private void ReadWeights(JsonElement map)
    {
        foreach (var entry in map.EnumerateObject())
        {
            var key = entry.Name;
            var text = entry.Value.ToString();
            var isNumber = double.TryParse(
                text,
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var weight
            );
            if (!isNumber || weight is not (>= 0 and < RawCounts.MaxShots))
                throw RuntimeDiagnostics.BadCount(file.Find(key), weight);

            counts.HasDecimalPoint |= text.Contains('.');
            counts.Add(key, weight);
        }
    }

    /// <summary>The header of a Qiskit result lists the registers of the circuit that really ran.</summary>
    private void ReadHeader(JsonElement experiment)
    {
        if (!experiment.TryGetProperty("header", out var header) || !HasContainer(header, RegisterList))
            return;

        var registers = ReadRegisters(header.GetProperty(RegisterList));
        var listedWidth = registers.Find(register => register.Name == ClassicalMemory.ResultRegister).Size;
        var compiledWidth = counts.Memory.ResultWidth;
        if (listedWidth != compiledWidth)
            throw RuntimeDiagnostics.ResultWidthDiffers(file.Find(RegisterList), listedWidth, compiledWidth);

        counts.Memory = ClassicalMemory.Of(registers, listedWidth);
        counts.Scope ??= KeyScope.Memory;
    }

    private List<(string Name, int Size)> ReadRegisters(JsonElement list)
    {
        if (list.ValueKind != JsonValueKind.Array)
            return [];
        return [.. list.EnumerateArray().Select(ReadRegister)];
    }

    /// <summary>A register is listed as <c>["name", size]</c>.</summary>
    private (string Name, int Size) ReadRegister(JsonElement pair)
    {
        if (pair.ValueKind != JsonValueKind.Array || pair.GetArrayLength() != 2)
            throw RuntimeDiagnostics.BadRegister(file.Find(RegisterList));

        var sizeText = pair[1].ToString();
        if (!int.TryParse(sizeText, NumberStyles.None, CultureInfo.InvariantCulture, out var size))
            throw RuntimeDiagnostics.BadRegister(file.Find(RegisterList));
        return (pair[0].ToString(), size);
    }
}
