using Microsoft.Extensions.Logging;
using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Exploration;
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
        var found = Find(call, symbolic, frames, Explore);
        return found with { Report = Qualify(call, found.Report) };

        Report Explore(Fallback? fallback)
        {
            var options = call.Running with { Noise = call.Noise };
            Interpreter interpreter = new(program, options) { Sampling = call.Sampling, Fallback = fallback };
            return call.Logger.Timed("interpreting", interpreter.Run);
        }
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
        SymbolicFile symbolic = new(executable, call.MaxSteps);
        var frames = FileFrames.OfValues(executable, call.MaxSteps);
        var found = call.Logger.Timed("simulating", () => Find(call, symbolic, frames, Explore));
        call.Diagnostics.AddRange(executable.Program.Warnings);
        return found with { Report = Qualify(call, found.Report), Schema = ResultSchema.Of(executable) };

        Report Explore(Fallback? fallback)
        {
            var simulator = Simulator.Of(executable, options);
            simulator.Sampling = call.Sampling;
            simulator.Fallback = fallback;
            return simulator.Run(asChannel: false);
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
        var unknown = options.Inputs.Keys.Except(executable.InputNames).FirstOrDefault();
        if (unknown is null)
            return (executable, options);

        if (!call.Inputs.ContainsKey(unknown))
            unknown = QasmNames.InputNamed(unknown);
        throw ApiCall.WrongOptions($"{file.Name} has no input '{unknown}'");
    }

    /// <summary>Without noise, the Clifford methods are tried only once exploring shows a need.</summary>
    private static FoundDistribution Find(
        ApiCall call,
        ISymbolicProgram program,
        IFrameProgram frames,
        Func<Fallback?, Report> explore
    )
    {
        if (frames.Noise.Model != NoiseModel.None)
            return FindIfClifford(call, program, frames) ?? new(explore(null));

        FoundDistribution? found = null;
        try
        {
            return new(explore(new Fallback(SymbolicDistribution.MaxListedCoins, TryClifford)));
        }
        catch (SupersededException)
        {
            return found!;
        }

        bool TryClifford()
        {
            found = FindIfClifford(call, program, frames);
            return found is not null;
        }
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
                "a loop runs so many iterations "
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
