using System.Globalization;
using System.Text.RegularExpressions;

namespace Qplc.Cli.Shell;

/// <summary>Reads the value of <c>--max-memory</c>.</summary>
internal static partial class MemoryFlag
{
    /// <summary>Each is 2¹⁰ times the one before.</summary>
    private static readonly string[] Units = ["", "K", "M", "G", "T"];

    /// <summary>Gives a number of bytes.</summary>
    public static long? Parse(string? text)
    {
        if (text is null)
            return null;

        var match = Size().Match(text);
        if (!match.Success)
            throw NotASize(text);

        var number = double.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture);
        var unit = match.Groups["unit"].Value.ToUpperInvariant();
        var bytes = Math.ScaleB(number, 10 * Array.IndexOf(Units, unit));
        if (bytes < 1)
            throw NotASize(text);
        return (long)bytes;
    }

    private static UsageException NotASize(string text) =>
        new($"--max-memory takes a size such as 512M or 8G, not '{text}'");

    [GeneratedRegex(@"^(?<number>[0-9]+(\.[0-9]+)?) ?((?<unit>[KMGT])i?)?B?$", RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}
