using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>
/// Reads the output schemas of the QIR specification, which qirrunner prints. Each shot becomes a
/// key with a list for each register.
/// <code>
/// START
/// OUTPUT  ARRAY   2  0_a
/// OUTPUT  RESULT  1  1_a0r
/// OUTPUT  RESULT  0  2_a1r
/// END     0
/// </code>
/// </summary>
internal static partial class QirOutputReader
{
    public static bool Recognises(string text) => FirstRecord().IsMatch(text);

    public static void Read(RawCounts counts)
    {
        counts.Tool = Toolchain.Qdk;
        List<Output>? shot = null;
        using StringReader lines = new(counts.File.Text);
        while (lines.ReadLine() is { } line)
        {
            switch (KeyParser.SplitGroups(line))
            {
                case ["START"] when shot is null:
                    shot = [];
                    break;
                case ["OUTPUT", var type, var value, .. var label] when shot is not null:
                    shot.Add(new(type, value, SequenceNumberIn(label)));
                    break;
                case ["END", "0"] when shot is not null:
                    counts.AddShot(ToKey(shot));
                    shot = null;
                    break;
                case ["END", _] when shot is not null:
                    counts.AddFailedShot();
                    shot = null;
                    break;
                case ["START" or "OUTPUT" or "END", ..]:
                    throw RuntimeDiagnostics.BadQirRecord(counts.File.Find(line));
            }
        }

        if (shot is not null)
            throw RuntimeDiagnostics.UnfinishedQirShot(counts.File.At(counts.File.Text.Length));
    }

    /// <summary>Labelled records may come in any order. The QDK's labels number them.</summary>
    private static int? SequenceNumberIn(string[] label)
    {
        if (label is not [var text] || text.Split('_') is not [var prefix, _])
            return null;
        if (!int.TryParse(prefix, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            return null;
        return number;
    }

    private static string ToKey(List<Output> outputs)
    {
        if (outputs.TrueForAll(output => output.SequenceNumber is not null))
            outputs = [.. outputs.OrderBy(output => output.SequenceNumber)];

        StringBuilder key = new("(");
        var itemsLeft = 0;
        foreach (var (type, value, _) in outputs)
        {
            if (type == "RESULT_ARRAY")
                key.Append('[').AppendJoin(',', value.ToCharArray()).Append(']');
            else if (type == "ARRAY" && int.TryParse(value, out itemsLeft) && itemsLeft > 0)
                key.Append('[');
            else if (type is not ("ARRAY" or "TUPLE"))
            {
                key.Append(value).Append(',');
                itemsLeft--;
                if (itemsLeft == 0)
                    key.Append(']');
            }
        }

        return key.Append(')').ToString();
    }

    [GeneratedRegex(@"\A\s*(?:START\s|HEADER\s+schema)")]
    private static partial Regex FirstRecord();

    private readonly record struct Output(string Type, string Value, int? SequenceNumber);
}
