using System.Text.Json;
using System.Text.RegularExpressions;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>
/// Finds the shots in JSON, or in what Python prints. It goes down through the objects that wrap
/// them, until it meets one tool's own format, a map from keys to weights, or a list of shots:
/// <code>
/// {"01": 37}      ["01", "11"]      {"results": [{"data": {"counts": {"0x1": 37}}}]}
/// </code>
/// </summary>
internal sealed partial class JsonCountsReader(RawCounts counts)
{
    private const string Result = ClassicalMemory.ResultRegister;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <summary>The fields under which tools put their shots, in order of preference.</summary>
    private static readonly ImmutableArray<string> WrapperNames =
    [
        Result,
        "counts",
        "memory",
        "samples",
        "shots",
        "measurements",
        "probabilities",
        "quasi_dists",
        "data",
        "results",
        "pub_results",
        "fields",
        "__value__",
    ];

    private readonly CountsFile file = counts.File;

    public static bool Recognises(string text) => StartOfValue().IsMatch(text);

    public static void Read(RawCounts counts)
    {
        try
        {
            using var document = Parse(counts);
            new JsonCountsReader(counts).ReadElement(document.RootElement);
        }
        catch (InvalidOperationException)
        {
            // System.Text.Json finds half a surrogate pair only when it is asked for the string.
            throw RuntimeDiagnostics.CountsNotUnicode(counts.File.WholeFile);
        }
    }

    private static JsonDocument Parse(RawCounts counts)
    {
        try
        {
            return JsonDocument.Parse(counts.File.Text, Lenient);
        }
        catch (JsonException)
        {
            PythonLiteral literal = new(counts.File);
            var json = literal.ToJson();
            counts.HasIntegerKeys = literal.HasIntegerKeys;
            return JsonDocument.Parse(json);
        }
    }

    private static string? FindWrapperName(JsonElement element) =>
        WrapperNames.FirstOrDefault(name => element.Field(name)?.IsContainer() == true);

    /// <summary>Such as <c>{"result": [1, 0]}</c>, which is one shot and not one circuit.</summary>
    private static bool IsShotRecord(JsonElement element)
    {
        if (element.Field(Result) is not { } result)
            return element.Field("Item1") is not null;
        if (result.ValueKind != JsonValueKind.Array)
            return result.ValueKind != JsonValueKind.Object;
        return result.EnumerateArray().All(bit => ListParser.ReadBit(bit.AsKey()) is not null);
    }

    private void ReadElement(JsonElement element)
    {
        if (element.ValueKind == JsonValueKind.Array)
            ReadArray(element);
        else if (element.ValueKind == JsonValueKind.Object)
            ReadObject(element);
        else
            throw RuntimeDiagnostics.ExpectedCountsOrShots(file.WholeFile);
    }

    private void ReadObject(JsonElement element)
    {
        var isToolsOwn =
            QiskitReader.TryRead(element, counts)
            || BraketReader.TryRead(element, counts)
            || AzureReader.TryRead(element, counts)
            || PytketReader.TryRead(element, counts)
            || CirqReader.TryRead(element, counts);
        if (isToolsOwn)
            return;

        if (FindWrapperName(element) is { } name)
            ReadWrapper(element, name);
        else
            JsonShots.ReadMap(element, counts);
    }

    private void ReadWrapper(JsonElement wrapper, string name)
    {
        QiskitReader.ReadHeader(wrapper, counts);
        ReadStatedOrder(wrapper);
        var content = wrapper.GetProperty(name);

        // Shots that stand directly under the register's name, or under "samples", are of that
        // register alone. A "result" with another wrapper inside is a job's result instead.
        var namesRegister = name == Result && FindWrapperName(content) is null;
        if (namesRegister || name == "samples")
            counts.Scope ??= KeyScope.Result;

        ReadElement(content);
    }

    /// <summary>A program that writes results for qplc can say what each place of a key is.</summary>
    private void ReadStatedOrder(JsonElement wrapper)
    {
        const string OrderField = "bitOrder";
        if (wrapper.Field(OrderField) is { } order)
        {
            counts.Order = order.AsKey() switch
            {
                "index0First" => BitOrder.Index0First,
                "index0Last" => BitOrder.Index0Last,
                _ => throw RuntimeDiagnostics.BadBitOrder(file.Find(OrderField)),
            };
        }

        if (wrapper.Field("bits") is { ValueKind: JsonValueKind.Array } labels)
        {
            var bits = labels.EnumerateArray().Select(label => ClassicalMemory.ParseBit(label.AsKey()));
            counts.Columns = ColumnMap.Of(file, counts.Memory, [.. bits]);
        }
    }

    private void ReadArray(JsonElement array)
    {
        var length = array.GetArrayLength();
        var holdsObjects = length > 0 && array[0].ValueKind == JsonValueKind.Object;
        if (!holdsObjects || (length > 1 && IsShotRecord(array[0])))
            JsonShots.ReadList(array, counts);
        else
            ReadElement(file.OnlyExperiment(array));
    }

    /// <summary>A bracket, a comment, or a call such as <c>Counter(</c>.</summary>
    [GeneratedRegex(@"\A\s*(?:[\[{/]|[A-Za-z_][\w.]*\()")]
    private static partial Regex StartOfValue();
}
