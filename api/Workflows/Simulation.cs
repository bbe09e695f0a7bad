using Microsoft.Extensions.Logging;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Noise;
using Qplc.Runtime.PauliFrames;
using Qplc.Runtime.Symbolic.Distributions;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Source;
using Qplc.Verifier.PauliFrames;
using Qplc.Verifier.Simulation;
using Qplc.Verifier.Symbolic;

namespace Qplc.Api.Workflows;

/// <summary>The three ways to a distribution: interpreting, denoting, and simulating a circuit.</summary>
internal static partial class Simulation
{
    private const double NoticeableRounding = 1e-7;

    public static FoundDistribution Interpret(ApiCall call, CoreProgram program)
    {
        SymbolicSource symbolic = new(program, call.Running.Measure, call.MaxSteps);
        SourceFrames frames = new(symbolic, call.Noise ?? NoiseModel.None);
        if (FindIfClifford(call, symbolic, frames) is { } found)
            return found with { Report = Qualify(call, found.Report) };

        var options = call.Running with { Noise = call.Noise };
        Interpreter interpreter = new(program, options) { Sampling = call.Sampling };
        return new(Qualify(call, call.Logger.Timed("interpreting", interpreter.Run)));
    }

    public static Report Denote(ApiCall call, CoreProgram program)
    {
        Denoter denoter = new(program, call.MaxSteps);
        var report = call.Logger.Timed("denoting", () => denoter.Run(call.Running.Measure));
        return Qualify(call, report);
    }

    public static FoundDistribution Simulate(ApiCall call, SourceText file)
    {
        var (executable, options) = Read(call, file);
        var found = call.Logger.Timed("simulating", Run);
        call.Diagnostics.AddRange(executable.Program.Warnings);
        return found with { Report = Qualify(call, found.Report), Schema = ResultSchema.Of(executable) };

        FoundDistribution Run()
        {
            SymbolicFile symbolic = new(executable, call.MaxSteps);
            if (FindIfClifford(call, symbolic, FileFrames.OfValues(executable, call.MaxSteps)) is { } quick)
                return quick;

            var simulator = Simulator.Of(executable, options);
            simulator.Sampling = call.Sampling;
            return new(simulator.Run(asChannel: false));
        }
    }

    /// <summary>Writes the undecoded bits of each shot, and gives the number of bits in one.</summary>
    public static int WriteShots(ApiCall call, SourceText file, Stream output, ShotFormat format)
    {
        var sampling = call.Sampling ?? throw ApiCall.WrongOptions("to write raw shots, give --shots");
        var (executable, options) = Read(call, file);
        RawShots shots = new(file, executable, options);
        shots.Write(output, format, sampling);
        call.Diagnostics.AddRange(executable.Program.Warnings);
        return shots.Width;
    }

    private static (Executable, SimulationOptions) Read(ApiCall call, SourceText file)
    {
        var options = call.Simulating(file) with { Noise = call.Noise ?? NoiseModel.None };
        var executable = call.Logger.Timed("reading", () => new Executable(file, options));
        var unknown = call.Inputs.Keys.Except(Simulator.Of(executable, options).InputNames).FirstOrDefault();
        if (unknown is not null)
            throw ApiCall.WrongOptions($"{file.Name} has no input '{unknown}'");
        return (executable, options);
    }

    /// <summary>Null where the simulator must do the work, or does it as well.</summary>
    private static FoundDistribution? FindIfClifford(
        ApiCall call,
        ISymbolicProgram program,
        IFrameProgram frames
    )
    {
        var isNoisy = frames.Noise.Model != NoiseModel.None;
        if (call.Sampling is not { } sampling)
            return isNoisy ? null : FoundDistribution.Symbolically(program, sampling: null);

        var sampler = FrameSampler.TryCreate(frames);
        if (isNoisy)
            return SampleFrames();

        // Without noise, a short list of results is quicker to draw from, and so is a symbolic run
        // that covers many paths at once.
        if (sampler is null || sampler.RandomOutcomes <= SymbolicDistribution.MaxListedCoins)
            return FoundDistribution.Symbolically(program, sampling);
        if (sampler.HasOnePath)
            return SampleFrames();
        return FoundDistribution.Symbolically(program, sampling) ?? SampleFrames();

        FoundDistribution? SampleFrames()
        {
            if (sampler is null)
                return null;
            return new(
                call.Logger.Timed("sampling Pauli frames", () => ResultCounter.Sample(sampler, sampling))
            );
        }
    }

    /// <summary>Tells the caller of anything that makes a report less than exact and whole.</summary>
    private static Report Qualify(ApiCall call, Report report)
    {
        if (call.Logger.IsEnabled(LogLevel.Information))
            LogVectors(call.Logger, VectorUnit.Widest.Bits);

        if (report.Rounding > NoticeableRounding)
        {
            call.Remarks.Add(
                "a loop runs so many rounds "
                    + $"that rounding may have moved the result by {report.Rounding:G2}"
            );
        }

        if (report.ReachedLimit)
        {
            var wasSampled = report.Shots is not null;
            var unfinished = ApiDiagnostics.RunUnfinished(report.Unresolved, wasSampled);
            call.Diagnostics.Add(report.Limit ?? unfinished);
        }

        return report;
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "large states use {Bits}-bit vectors")]
    private static partial void LogVectors(ILogger logger, int bits);
}
