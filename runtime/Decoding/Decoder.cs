using System.Text.Json;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;

namespace Qplc.Runtime.Decoding;

/// <summary>Turns a device's counts back into QPL values, from the compiled file's header alone.</summary>
internal static class Decoder
{
    private const int NoHeader = 4002;
    private const int BadCounts = 4003;

    public static Report Decode(SourceText qasm, SourceText counts)
    {
        var layout = LayoutHeader.Read(qasm)
            ?? throw DiagnosticException.Error(NoHeader, new(qasm, 0, 0), "this file has no qplc layout header");
        var shots = Read(counts, layout.ResultWidth);
        var total = shots.Sum(shot => (double)shot.Count);
        if (total == 0)
            throw DiagnosticException.Error(BadCounts, new(counts, 0, 0), "there are no shots here");

        var byEnding = shots.Where(shot => shot.Count > 0).ToLookup(shot => layout.AbortBit is { } bit && shot.Bits[^(bit + 1)] == '1');
        var outcomes = byEnding[false]
            .Select(shot => new Outcome(LayoutText.Read(layout.Outputs, bit => shot.Bits[^(bit + 1)] == '1').Values, 0, Count: shot.Count))
            .GroupBy(
                outcome => outcome.Key,
                (_, same) =>
                    same.First() with
                    {
                        Count = same.Sum(each => each.Count),
                        Probability = same.Sum(each => each.Count ?? 0) / total,
                    }
            );
        return new([.. outcomes.OrderByDescending(outcome => outcome.Count)], byEnding[true].Sum(shot => shot.Count) / total, 0, 0);
    }

    private static List<(string Bits, long Count)> Read(SourceText counts, int width)
    {
        DiagnosticException Bad(string near, string message) =>
            DiagnosticException.Error(
                BadCounts,
                new(counts, Math.Max(0, counts.Text.IndexOf($"\"{near}\"", StringComparison.Ordinal)), near.Length + 2),
                message
            );

        try
        {
            using var json = JsonDocument.Parse(counts.Text);
            if (json.RootElement.ValueKind != JsonValueKind.Object)
                throw Bad("", "expected an object that maps keys to counts");
            return
            [
                .. json
                    .RootElement.EnumerateObject()
                    .Select(entry =>
                        (width == 0 ? "" : entry.Name.Split(' ')[0]) switch
                        {
                            var bits when bits.Any(bit => bit is not ('0' or '1')) => throw Bad(
                                entry.Name,
                                "a key must be made of 0 and 1"
                            ),
                            var bits when bits.Length != width => throw Bad(
                                entry.Name,
                                $"this key has {bits.Length} bits, but 'result' has {width}"
                            ),
                            var bits
                                when entry.Value.ValueKind == JsonValueKind.Number
                                    && entry.Value.TryGetInt64(out var count)
                                    && count is >= 0 and < 1L << 48 => (bits, count),
                            _ => throw Bad(entry.Name, "a count must be a whole number from 0 to 2^48"),
                        }
                    ),
            ];
        }
        catch (JsonException failure)
        {
            throw Bad("", $"this is not valid JSON: see line {failure.LineNumber + 1}, column {failure.BytePositionInLine + 1}");
        }
    }
}
