using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace Qplc.Cli.Output;

/// <summary>A distribution that is too large to list, bit by bit. See docs/simulation.md.</summary>
internal static class BitsOutput
{
    private const int LabelWidth = 14;

    /// <summary>The most lines of one kind, and the most names or runs of names on a line.</summary>
    private const int MaxShown = 12;

    public static JsonObject AsJson(QplBit bit)
    {
        JsonObject json = new()
        {
            ["name"] = bit.Name,
            ["kind"] = Json.NameOf(bit.Kind),
            ["probability"] = bit.Probability,
        };
        if (bit.Kind == QplBitKind.Parity)
        {
            json["parityOf"] = Json.Array(bit.ParityOf);
            json["negated"] = bit.IsNegated;
        }

        return json;
    }

    public static string AsText(IReadOnlyList<QplBit> bits)
    {
        var byKind = bits.ToLookup(bit => bit.Kind);
        var constants = byKind[QplBitKind.Constant].ToLookup(bit => bit.Probability > 0);
        StringBuilder text = new($"too many results to list; their {bits.Count} bits are:\n");
        AppendNames(text, "fair", byKind[QplBitKind.Fair]);
        AppendNames(text, "always 0", constants[false]);
        AppendNames(text, "always 1", constants[true]);
        AppendEach(text, byKind[QplBitKind.Parity], bit => Line("parity", Equation(bit)));
        AppendEach(text, byKind[QplBitKind.Other], bit => Line($"{bit.Probability:G9}", bit.Name));
        return text.ToString();
    }

    private static string Line(string label, string content) => $"{label, -LabelWidth} {content}\n";

    private static string Equation(QplBit bit)
    {
        var parity = Abridge(Runs(bit.ParityOf));
        if (bit.ParityOf.Count > 1)
            parity = $"xor({parity})";
        if (bit.IsNegated)
            return $"{bit.Name} = not {parity}";
        return $"{bit.Name} = {parity}";
    }

    private static void AppendNames(StringBuilder text, string label, IEnumerable<QplBit> bits)
    {
        List<string> names = [.. bits.Select(bit => bit.Name)];
        if (names.Count > 0)
            text.Append(Line(label, $"{Abridge(Runs(names))}  ({names.Count} in all)"));
    }

    private static void AppendEach(StringBuilder text, IEnumerable<QplBit> bits, Func<QplBit, string> line)
    {
        foreach (var bit in bits.Take(MaxShown))
            text.Append(line(bit));

        var unshown = bits.Count() - MaxShown;
        if (unshown > 0)
            text.Append(Line("", $"and {unshown} more, which --json lists"));
    }

    private static string Abridge(List<string> parts)
    {
        if (parts.Count <= MaxShown)
            return string.Join(", ", parts);
        return string.Join(", ", parts.Take(MaxShown).Append("…"));
    }

    /// <summary>Writes three or more consecutive items of a list as <c>l[3..7]</c>.</summary>
    private static List<string> Runs(IReadOnlyList<string> names)
    {
        List<string> runs = [];
        for (var start = 0; start < names.Count; start++)
        {
            var (list, first) = SplitIndex(names[start]);
            var length = 1;
            while (start + length < names.Count && names[start + length] == $"{list}[{first + length}]")
                length++;

            if (length < 3)
            {
                runs.Add(names[start]);
                continue;
            }

            runs.Add($"{list}[{first}..{first + length - 1}]");
            start += length - 1;
        }

        return runs;
    }

    /// <summary>A name that is no item of a list has no index.</summary>
    private static (string List, int? Index) SplitIndex(string name)
    {
        var open = name.LastIndexOf('[');
        if (open < 0 || !name.EndsWith(']') || name.Contains(' '))
            return (name, null);
        return (name[..open], int.Parse(name.AsSpan((open + 1)..^1), CultureInfo.InvariantCulture));
    }
}
