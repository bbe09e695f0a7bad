using System.Text.RegularExpressions;
using Qplc.Runtime.Decoding.Keys;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding.Formats;

/// <summary>Reads a counts file that has one shot on each line.</summary>
internal static partial class ShotLinesReader
{
    public static bool Recognises(string text) =>
        BareKeyLine().IsMatch(text) || ListLine().IsMatch(text) || string.IsNullOrWhiteSpace(text);

    public static void Read(RawCounts counts)
    {
        counts.MayBeSpreadsheet = true;
        using StringReader lines = new(counts.File.Text);
        while (lines.ReadLine()?.Trim() is { } line)
        {
            if (line.Length == 0)
                continue;
            if (!IsOneShot(line, counts.Memory))
                throw RuntimeDiagnostics.LineIsNotOneShot(counts.File.Find(line));
            counts.AddShot(line);
        }
    }

    /// <summary>
    /// Read as a shot, the line <c>01 10</c> has a second register. Unless the circuit has such a
    /// register, that would silently count as 1 shot where the user meant ten.
    /// </summary>
    private static bool IsOneShot(string line, ClassicalMemory memory)
    {
        if (ListParser.IsList(line))
            return !CountAfterList().IsMatch(line);
        if (line.AsSpan().ContainsAny(",:;\t"))
            return false;

        var groups = KeyParser.SplitGroups(line);
        if (groups.Length == 1 || KeyParser.AreSingleBits(groups, memory))
            return true;
        if (KeyParser.IsHexadecimal(line))
            return groups.All(KeyParser.IsHexadecimal);

        var digits = string.Concat(groups);
        return digits.Length == memory.Width && !digits.AsSpan().ContainsAnyExcept('0', '1');
    }

    /// <summary>A first line that starts as a key does, and has no separator of a table.</summary>
    [GeneratedRegex(@"\A\s*(?:[0-9]|One|Zero|Loss)[^,;\t\n]*(?:\n|\z)")]
    private static partial Regex BareKeyLine();

    /// <summary>A tuple, a list as the QDK prints it, or a flat list with another under it.</summary>
    [GeneratedRegex(@"\A\s*(?:\([^\t\n]*(?:\n|\z)|\[(?:One|Zero|Loss)|\[[^\[\]\n]*\][ \r]*\n\s*\[)")]
    private static partial Regex ListLine();

    [GeneratedRegex(@"[\])][^\])]*[0-9][^\])]*\z", RegexOptions.RightToLeft)]
    private static partial Regex CountAfterList();
}
