using System.Text.RegularExpressions;
using Qplc.Runtime.Diagnostics;

namespace Qplc.Runtime.Decoding;

/// <summary>Reads a counts file that has one shot on each line.</summary>
internal static partial class ShotLinesReader
{
    public static bool Recognises(CountsFile file) =>
        StartOfShot().IsMatch(file.Text) || string.IsNullOrWhiteSpace(file.Text);

    public static RawCounts Read(CountsFile file, ClassicalMemory memory)
    {
        RawCounts counts = new(memory);
        var options = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        foreach (var line in file.Text.Split(['\r', '\n'], options))
        {
            if (LooksLikeKeyAndCount(line))
                throw RuntimeDiagnostics.LineIsNotOneShot(file.Find(line));
            counts.Add(line, 1);
        }

        return counts;
    }

    /// <summary>
    /// Read as a shot, the line <c>01 37</c> would have a second register, which is ignored. It
    /// would silently count as 1 shot where the user meant 37.
    /// </summary>
    private static bool LooksLikeKeyAndCount(string line)
    {
        var isBinary = line[0] is '0' or '1' && !KeyReader.IsHexadecimal(line);
        return isBinary && line.Any(IsPartOfCount);
    }

    /// <summary>A digit that is not binary, or a separator.</summary>
    private static bool IsPartOfCount(char character) => "23456789,:;".Contains(character);

    /// <summary>A text that starts with a bare key, or with a shot as the QDK prints it.</summary>
    [GeneratedRegex(@"\A\s*(?:[01(]|One|Zero|\[[ ,]*(?:One|Zero))")]
    private static partial Regex StartOfShot();
}
