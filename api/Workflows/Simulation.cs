using Microsoft.Extensions.Logging;
using Qplc.Language.Core;
using Qplc.Language.Support;
using Qplc.Language.Text;
using Qplc.Runtime.Denotation;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Kernels;
using Qplc.Runtime.Noise;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Source;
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
        if (FindSymbolically(call, symbolic) is { } found)
            return found;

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
        var options = call.Simulating(file) with { Noise = call.Noise ?? NoiseModel.None };
        Simulator Read() => new(file, options) { Sampling = call.Sampling };
        var simulator = call.Logger.Timed("reading", Read);

        var unknown = call.Inputs.Keys.Except(simulator.InputNames).FirstOrDefault();
        if (unknown is not null)
            throw ApiCall.WrongOptions($"{file.Name} has no input '{unknown}'");

        var found = call.Logger.Timed("simulating", Run);
        call.Diagnostics.AddRange(simulator.Warnings);
        return found with { Report = Qualify(call, found.Report) };

        FoundDistribution Run() =>
            FindSymbolically(call, new SymbolicFile(simulator.Executable, call.MaxSteps))
            ?? new(simulator.Run(asChannel: false));
    }

    private static FoundDistribution? FindSymbolically(ApiCall call, ISymbolicProgram program)
    {
        if (call.Noise is not null)
            return null;
        return FoundDistribution.Symbolically(program, call.Sampling);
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
