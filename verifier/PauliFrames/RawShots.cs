using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.PauliFrames;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.PauliFrames;

/// <summary>
/// Writes the bits of each shot of a file, undecoded. They are those of <c>result</c>, or in a file
/// without it, those of the bit variables that it reports. Index 0 comes first.
/// </summary>
internal sealed class RawShots
{
    /// <summary>The simulator's counts are put in random order this many shots at a time.</summary>
    private const int ShotsPerRun = 1 << 22;
    private const int ShotsPerBatch = 1 << 12;

    private readonly SourceText file;
    private readonly SimulationOptions options;
    private readonly Executable executable;
    private readonly IReadOnlyList<Variable> registers;

    public RawShots(SourceText file, Executable executable, SimulationOptions options)
    {
        this.file = file;
        this.executable = executable;
        this.options = options;
        registers = RegistersOf(executable);
        Width = registers.Sum(register => register.Type.CellCount);
        if (Width == 0)
            throw QasmErrors.NoBitsToWrite(executable.FileStart);
    }

    /// <summary>The number of bits in a shot.</summary>
    public int Width { get; }

    public void Write(Stream output, ShotFormat format, Sampling sampling)
    {
        ShotWriter writer = new(output, format, Width);
        if (FrameSampler.TryCreate(FileFrames.OfBits(executable, options.MaxSteps, registers)) is { } sampler)
        {
            sampler.Draw(sampling.Shots, sampling.Seed, writer);
            return;
        }

        Random random = new(sampling.Seed);
        var undecoded = WithUndecodedResult();
        for (var left = sampling.Shots; left > 0; left -= ShotsPerRun)
        {
            var simulator = Simulator.Of(undecoded, options);
            simulator.Sampling = new(Math.Min(left, ShotsPerRun), random.Next());
            WriteShuffled(simulator.Run(asChannel: false), writer, random);
        }
    }

    private static IReadOnlyList<Variable> RegistersOf(Executable executable)
    {
        var reported = executable.Results.Reported;
        if (executable.Layout is not null)
            return reported;

        var named = ResultReader.ResultRegisters(executable.Program);
        if (named.Count > 0 && named.TrueForAll(reported.Contains))
            return named;
        return [.. reported.Where(variable => variable.IsBits)];
    }

    /// <summary>The file with a header whose one output is the list of all the bits.</summary>
    private Executable WithUndecodedResult()
    {
        if (executable.Layout is not { } layout)
            return executable;

        var undecoded = layout with
        {
            Outputs = [FileFrames.ListOfBits(Enumerable.Range(0, Width))],
            Logic = [],
            AbortBit = null,
            OverflowBit = null,
        };
        return new(file, options with { AlignedHeader = undecoded });
    }

    private void WriteShuffled(Report sample, ShotWriter writer, Random random)
    {
        var shots = sample.Outcomes.SelectMany(Repeated).ToArray();
        if (shots.Length < sample.Shots)
            throw QasmErrors.ShotsUnfinished();

        random.Shuffle(shots);
        foreach (var batch in shots.Chunk(ShotsPerBatch))
        {
            foreach (var (number, bits) in batch.Index())
                writer.Put(number, bits);
            writer.EndBatch(batch.Length);
        }

        IEnumerable<byte[]> Repeated(Outcome outcome) =>
            Enumerable.Repeat(Pack(outcome), (int)outcome.Count!);
    }

    private byte[] Pack(Outcome outcome)
    {
        var bytes = new byte[(Width + 7) / 8];
        foreach (var (index, isSet) in BitsOf(outcome).Index())
        {
            if (isSet)
                bytes[index / 8] |= (byte)(1 << (index % 8));
        }

        return bytes;
    }

    /// <summary>A list is printed as <c>[tt, ff]</c>, and a register as digits, with index 0 last.</summary>
    private IEnumerable<bool> BitsOf(Outcome outcome)
    {
        if (executable.Layout is not null)
        {
            var items = outcome.Values[0].Text.Split(',');
            return items.Select(item => item.Contains('t'));
        }

        var texts = outcome.Values.ToDictionary();
        var digits = registers.SelectMany(register => texts[register.Name].Reverse());
        return digits.Select(digit => digit == '1');
    }
}
