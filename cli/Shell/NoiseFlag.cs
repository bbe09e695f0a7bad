using System.Globalization;

namespace Qplc.Cli.Shell;

/// <summary>Reads the value of <c>--noise</c>.</summary>
internal static class NoiseFlag
{
    public const string Example = "1q=0.001,2q=0.01,readout=0.02,reset=0.005";

    private static readonly string[] Names = ["1q", "2q", "readout", "reset"];

    public static QplNoise? Parse(string? text)
    {
        if (text is null)
            return null;

        Dictionary<string, double> rates = [];
        foreach (var (name, rate) in text.Split(',').Select(ParseEntry))
            rates[name] = rate;
        return new()
        {
            OneQubit = rates.GetValueOrDefault("1q"),
            TwoQubit = rates.GetValueOrDefault("2q"),
            Readout = rates.GetValueOrDefault("readout"),
            Reset = rates.GetValueOrDefault("reset"),
        };
    }

    private static (string Name, double Rate) ParseEntry(string entry)
    {
        if (entry.Split('=', StringSplitOptions.TrimEntries) is not [var name, var text])
            throw new UsageException($"--noise takes rates as in {Example}, not '{entry}'");

        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var rate);
        if (!isNumber || rate is not (>= 0 and <= 1))
            throw new UsageException($"--noise: '{name}' must be a probability from 0 to 1, not '{text}'");
        if (!Names.Contains(name))
            throw new UsageException($"--noise has no rate '{name}': it takes 1q, 2q, readout and reset");
        return (name, rate);
    }
}
