using System.Globalization;
using System.Text.RegularExpressions;

namespace Qplc.Cli.Shell;

/// <summary>Reads the value of <c>--noise</c>.</summary>
internal static partial class NoiseFlag
{
    public const string Example = "1q=0.001,2q=0.01,readout=0.02,reset=0.005,t1=280us,t2=140us";

    /// <summary>No qubit lives this many seconds, so a larger bare number was meant in other units.</summary>
    private const double MaxBareSeconds = 0.1;

    private static readonly string[] Rates = ["1q", "2q", "readout", "reset"];
    private static readonly string[] Lifetimes = ["t1", "t2"];

    private static readonly string[] Durations =
    [
        "1q-time",
        "2q-time",
        "measure-time",
        "reset-time",
        "feed-forward-time",
    ];

    /// <param name="calibration">The file of <c>--device</c>, if one was given.</param>
    public static QplNoise? Parse(string? text, QplSource? calibration)
    {
        if (text is null && calibration is null)
            return null;

        Dictionary<string, double?> figures = [];
        foreach (var entry in text?.Split(',') ?? [])
        {
            if (entry.Split('=', StringSplitOptions.TrimEntries) is not [var name, var value])
                throw new UsageException($"--noise takes rates as in {Example}, not '{entry}'");
            figures[name] = ParseFigure(name, value);
        }

        return new()
        {
            Calibration = calibration,
            OneQubit = figures.GetValueOrDefault("1q"),
            TwoQubit = figures.GetValueOrDefault("2q"),
            Readout = figures.GetValueOrDefault("readout"),
            Reset = figures.GetValueOrDefault("reset"),
            T1 = figures.GetValueOrDefault("t1"),
            T2 = figures.GetValueOrDefault("t2"),
            OneQubitTime = figures.GetValueOrDefault("1q-time"),
            TwoQubitTime = figures.GetValueOrDefault("2q-time"),
            MeasureTime = figures.GetValueOrDefault("measure-time"),
            ResetTime = figures.GetValueOrDefault("reset-time"),
            FeedForwardTime = figures.GetValueOrDefault("feed-forward-time"),
        };
    }

    private static double ParseFigure(string name, string text)
    {
        if (Rates.Contains(name))
            return ParseRate(name, text);
        if (Lifetimes.Contains(name) || Durations.Contains(name))
            return ParseSeconds(name, text);

        var names = string.Join(", ", [.. Rates, .. Lifetimes, .. Durations]);
        throw new UsageException($"--noise has no rate '{name}': it takes {names}");
    }

    private static double ParseRate(string name, string text)
    {
        var rate = ParseNumber(text);
        if (rate is not (>= 0 and <= 1))
            throw new UsageException($"--noise: '{name}' must be a probability from 0 to 1, not '{text}'");
        return rate;
    }

    private static double ParseSeconds(string name, string text)
    {
        var parts = Time().Match(text).Groups;
        var number = ParseNumber(parts["number"].Value);
        var seconds = parts["unit"].Value switch
        {
            "ns" => number / 1e9,
            "us" or "µs" or "μs" => number / 1e6,
            "ms" => number / 1e3,
            "s" => number,
            _ when number < MaxBareSeconds => number,
            _ => double.NaN,
        };
        if (!double.IsFinite(seconds) || seconds < 0)
            throw new UsageException($"--noise: '{name}' is a time such as 100us or 50ns, not '{text}'");
        if (seconds == 0 && Lifetimes.Contains(name))
            throw new UsageException($"--noise: '{name}' must be longer than 0");
        return seconds;
    }

    /// <summary>Gives NaN for text that is no number.</summary>
    private static double ParseNumber(string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
            return double.NaN;
        return number;
    }

    [GeneratedRegex("^(?<number>.*?) ?(?<unit>[nuµμm]?s)?$")]
    private static partial Regex Time();
}
