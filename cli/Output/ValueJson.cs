using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>Typed values. Scripts rely on these forms: see docs/json.md.</summary>
internal static class ValueJson
{
    /// <summary>A level takes two in JSON, and some parsers refuse a document of more than 64.</summary>
    private const int MaxDepth = 24;

    public static JsonObject Of(IReadOnlyDictionary<string, QplValue> values)
    {
        JsonObject json = [];
        foreach (var (name, value) in values)
            json[name] = value.Depth > MaxDepth ? AsPostfix(value) : AsTree(value);
        return json;
    }

    private static JsonNode AsTree(QplValue value) =>
        value.Kind switch
        {
            QplValueKind.List => Json.Array(value.Items, AsTree),
            _ => WithItems(value, Json.Array(value.Items, AsTree)),
        };

    /// <summary>Each value follows its items, and says how many it has.</summary>
    private static JsonObject AsPostfix(QplValue root)
    {
        Stack<JsonNode> steps = [];
        Stack<QplValue> pending = new([root]);
        while (pending.TryPop(out var value))
        {
            steps.Push(WithItems(value, value.Items.Count));
            foreach (var item in value.Items)
                pending.Push(item);
        }

        return new() { ["postfix"] = Json.Array(steps, step => step) };
    }

    /// <param name="items">Stands for the items, if the value is of a kind that has them.</param>
    private static JsonNode WithItems(QplValue value, JsonNode items) =>
        value.Kind switch
        {
            QplValueKind.Bit => value.Bit,
            QplValueKind.Number => AsWholeNumber(value),
            QplValueKind.Real => AsReal(value.Real),
            QplValueKind.List => new JsonObject { ["list"] = items },
            QplValueKind.Tuple => new JsonObject { ["tuple"] = items },
            QplValueKind.Constructor => new JsonObject { ["constructor"] = value.Name, ["fields"] = items },
            QplValueKind.Qubit => new JsonObject { ["qubit"] = AsWholeNumber(value) },
            QplValueKind.Text => new JsonObject { ["text"] = value.Name },
            _ => throw new UnreachableException(),
        };

    private static JsonNode AsWholeNumber(QplValue value)
    {
        if (value.Number.GetBitLength() < 64)
            return (long)value.Number;
        return JsonNode.Parse(value.Number.ToString(CultureInfo.InvariantCulture))!;
    }

    /// <summary>It always has a point or an exponent, so that a parser does not give an integer.</summary>
    private static JsonNode AsReal(double real)
    {
        var digits = real.ToString("R", CultureInfo.InvariantCulture);
        if (!digits.AsSpan().ContainsAny('.', 'E'))
            digits += ".0";
        return JsonNode.Parse(digits)!;
    }
}
