using System.CommandLine;
using Microsoft.Extensions.Logging;

namespace Qplc.Cli.Shell;

/// <summary>Turns the shared flags into the API's options, and refuses a value that is out of range.</summary>
internal sealed class OptionsReader(
    ParseResult given,
    Flags flags,
    ILogger? logger,
    IProgress<QplProgress>? progress
)
{
    private const int MaxMegabytes = 1000;

    private static readonly QplOptions Defaults = new();

    private QplSource? device;

    public static QplTargetInfo FindTarget(string name)
    {
        var found = QplTargetInfo.All.FirstOrDefault(target => target.Name == name);
        if (found is not null)
            return found;

        var choices = string.Join(", ", Flags.TargetNames);
        throw new UsageException($"there is no target '{name}': choose from {choices}");
    }

    /// <summary>
    /// Reads a file, or standard input for <c>-</c>, within the limits that the flags give. Every
    /// input comes this way, so that <c>-o</c> can overwrite none.
    /// </summary>
    /// <param name="role">Why <c>-o</c> must not name this file.</param>
    public QplSource ReadFile(string path, string role = "this command reads it")
    {
        RefuseToReplace(path, role);
        return Files.Read(path, ReadNameOf(path), ReadLimits());
    }

    /// <summary>Refuses an <c>-o</c> that would overwrite one of the verb's inputs.</summary>
    public void RefuseToReplace(string input, string reason)
    {
        if (given.GetValue(flags.Output) is not { } path || path == Files.StandardStream)
            return;
        if (File.Exists(path) && Files.WouldReplace(path, input))
            throw new UsageException($"cannot write '{path}': {reason}");
    }

    private QplReadingLimits ReadLimits() =>
        new()
        {
            MaxMegabytes = ReadLimit(flags.MaxFileSize, MaxMegabytes),
            MaxNesting = ReadLimit(flags.MaxNesting, int.MaxValue),
        };

    /// <summary>The name that <c>--name</c> gives a file, or null if it gives none.</summary>
    private string? ReadNameOf(string path)
    {
        // Both halves may hold '=', so an entry is matched by its start and not split.
        var prefix = $"{path}=";
        string? name = null;
        foreach (var entry in given.GetValue(flags.Name) ?? [])
        {
            if (!entry.Contains('=') || entry == prefix)
                throw new UsageException($"--name takes FILE=NAME, not '{entry}'");
            if (entry.StartsWith(prefix, StringComparison.Ordinal))
                name = entry[prefix.Length..];
        }

        return name;
    }

    /// <summary>A verb that compares targets or bounds gives each in place of the flag's.</summary>
    public QplOptions Read(QplTarget? target = null, int? bound = null, int? drawingDepth = null) =>
        new()
        {
            Inputs = ReadInputs(),
            Strict = given.GetValue(flags.Strict),
            Measure = given.GetValue(flags.Measure),
            Target = target ?? ReadTarget(),
            Optimize = ReadOptimization(),
            Arrays = ReadArrays(),
            MaxQubits = ReadLimit(flags.MaxQubits, int.MaxValue),
            Basis = given.GetValue(flags.Basis)?.Split(','),
            Bound = bound ?? ReadBound(),
            MaxOverflow = ReadMaxOverflow(),
            Tolerance = ReadTolerance(),
            Shots = ReadShots(flags.Shots),
            Seed = given.GetValue(flags.Seed),
            Noise = NoiseFlag.Parse(given.GetValue(flags.Noise), ReadDevice()),
            MaxSteps = given.GetValue(flags.MaxSteps),
            MaxSize = given.GetValue(flags.MaxSize) ?? Defaults.MaxSize,
            MaxMemory = MemoryFlag.Parse(given.GetValue(flags.MaxMemory)),
            DrawingDepth = drawingDepth,
            Logger = logger,
            Progress = progress,
        };

    public int? ReadShots(Option<int?> flag)
    {
        var shots = given.GetValue(flag);
        if (shots < 1)
            throw new UsageException("--shots must be at least 1");
        return shots;
    }

    private Dictionary<string, string> ReadInputs()
    {
        Dictionary<string, string> inputs = [];
        foreach (var input in given.GetValue(flags.Input) ?? [])
        {
            if (input.Split('=', 2) is not [var name, var value])
                throw new UsageException($"--input takes NAME=VALUE, not '{input}'");
            inputs[name.Trim()] = value;
        }

        return inputs;
    }

    private QplSource? ReadDevice()
    {
        if (given.GetValue(flags.Device) is { } path)
            device ??= ReadFile(path);
        return device;
    }

    private QplTarget ReadTarget()
    {
        if (given.GetValue(flags.Target) is not { } name)
            return Defaults.Target;
        return FindTarget(name).Target;
    }

    private QplOptimization ReadOptimization()
    {
        if (given.GetValue(flags.Optimize) is not { } name)
            return Defaults.Optimize;
        return Enum.Parse<QplOptimization>(name, ignoreCase: true);
    }

    private QplArrays ReadArrays()
    {
        if (given.GetValue(flags.Arrays) is not { } name)
            return Defaults.Arrays;
        return Enum.Parse<QplArrays>(name, ignoreCase: true);
    }

    private int? ReadBound()
    {
        var bound = given.GetValue(flags.Bound);
        if (bound < 0)
            throw new UsageException("--bound cannot be negative");
        return bound;
    }

    private double? ReadMaxOverflow()
    {
        var probability = given.GetValue(flags.MaxOverflow);
        if (probability is not (null or (>= 0 and <= 1)))
            throw new UsageException("--max-overflow must be a probability from 0 to 1");
        return probability;
    }

    private double? ReadTolerance()
    {
        var distance = given.GetValue(flags.Tolerance);
        if (distance is not (null or (>= 0 and < 1)))
            throw new UsageException("--tolerance must be a distance of at least 0, and less than 1");
        return distance;
    }

    private int? ReadLimit(Option<int?> flag, int max)
    {
        var limit = given.GetValue(flag);
        if (limit < 1 || limit > max)
            throw new UsageException($"{flag.Name} takes a number from 1 to {max}, not {limit}");
        return limit;
    }
}
