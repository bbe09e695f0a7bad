using System.CommandLine;
using System.Globalization;
using Qplc.Verifier.Simulation;

namespace Qplc.Cli.Simulating;

/// <summary><c>--noise</c>, for the verbs that simulate.</summary>
internal sealed class NoiseFlag
{
    private const string Example = "1q=0.001,2q=0.01,readout=0.02,reset=0.005";

    public Option<string> Option { get; } =
        new("--noise") { Description = $"Error rates, any of: {Example}." };

    /// <summary>Null when the flag is not given.</summary>
    public NoiseModel? Read(Invocation call) =>
        call.Value(Option)?.Split(',').Aggregate(NoiseModel.None, With);

    private static NoiseModel With(NoiseModel noise, string entry)
    {
        if (entry.Split('=', StringSplitOptions.TrimEntries) is not [var name, var text])
            throw new UsageException($"--noise takes rates as in {Example}, not '{entry}'");
        if (
            !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var rate)
            || rate is not (>= 0 and <= 1)
        )
            throw new UsageException($"--noise: '{name}' must be a probability from 0 to 1, not '{text}'");
        return name switch
        {
            "1q" => noise with { OneQubit = rate },
            "2q" => noise with { TwoQubit = rate },
            "readout" => noise with { Readout = rate },
            "reset" => noise with { Reset = rate },
            _ => throw new UsageException(
                $"--noise has no rate '{name}': it takes 1q, 2q, readout and reset"
            ),
        };
    }
}
