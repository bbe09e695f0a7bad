using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>Typed values. Scripts rely on these forms: see docs/json.md.</summary>
internal static class ValueJson
{
    /// <summary>A level takes two in JSON, and some parsers refuse more than 64.</summary>
    private const int MaxDepth = 24;

    public static JsonNode Of(IReadOnlyDictionary<string, QplValue> values) =>
        Json.Written(json => WriteAll(json, values));

    private static void WriteAll(Utf8JsonWriter json, IReadOnlyDictionary<string, QplValue> values)
    {
        json.WriteStartObject();
        foreach (var (name, value) in values)
        {
            json.WritePropertyName(name);
            if (value.Depth > MaxDepth)
                WritePostfix(json, value);
            else
                WriteTree(json, value);
        }

        json.WriteEndObject();
    }

    private static void WriteTree(Utf8JsonWriter json, QplValue value)
    {
        if (value.Kind == QplValueKind.List)
            WriteItems(json, value);
        else
            Write(json, value, WriteItems);
    }

    private static void WriteItems(Utf8JsonWriter json, QplValue value)
    {
        json.WriteStartArray();
        foreach (var item in value.Items)
            WriteTree(json, item);
        json.WriteEndArray();
    }

    /// <summary>Each value follows its items, and says how many it has.</summary>
    private static void WritePostfix(Utf8JsonWriter json, QplValue root)
    {
        Stack<QplValue> steps = [];
        Stack<QplValue> pending = new([root]);
        while (pending.TryPop(out var value))
        {
            steps.Push(value);
            foreach (var item in value.Items)
                pending.Push(item);
        }

        json.WriteStartObject();
        json.WriteStartArray("postfix");
        foreach (var step in steps)
            Write(json, step, WriteItemCount);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteItemCount(Utf8JsonWriter json, QplValue value) =>
        json.WriteNumberValue(value.Items.Count);

    /// <param name="writeItems">Is used if the value is of a kind that has items.</param>
    private static void Write(
        Utf8JsonWriter json,
        QplValue value,
        Action<Utf8JsonWriter, QplValue> writeItems
    )
    {
        switch (value.Kind)
        {
            case QplValueKind.Bit:
                json.WriteBooleanValue(value.Bit);
                break;
            case QplValueKind.Number:
                json.WriteRawValue(value.Number.ToString(CultureInfo.InvariantCulture));
                break;
            case QplValueKind.Real:
                json.WriteRawValue(DigitsOf(value.Real));
                break;
            default:
                json.WriteStartObject();
                WriteFields(json, value, writeItems);
                json.WriteEndObject();
                break;
        }
    }

    private static void WriteFields(
        Utf8JsonWriter json,
        QplValue value,
        Action<Utf8JsonWriter, QplValue> writeItems
    )
    {
        switch (value.Kind)
        {
            case QplValueKind.Qubit:
                json.WriteNumber("qubit", (long)value.Number);
                break;
            case QplValueKind.Text:
                json.WriteString("text", value.Name);
                break;
            case QplValueKind.List or QplValueKind.Tuple:
                json.WritePropertyName(Json.NameOf(value.Kind));
                writeItems(json, value);
                break;
            case QplValueKind.Constructor:
                json.WriteString("constructor", value.Name);
                json.WritePropertyName("fields");
                writeItems(json, value);
                break;
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>With a point or an exponent, so that no parser gives an integer.</summary>
    private static string DigitsOf(double real)
    {
        var digits = real.ToString("R", CultureInfo.InvariantCulture);
        if (digits.AsSpan().ContainsAny('.', 'E'))
            return digits;
        return $"{digits}.0";
    }
}
