using Qplc.Compiler;
using Qplc.Compiler.Options;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Verifier.Comparison;
using Qplc.Verifier.Simulation;

namespace Qplc.Cli.Compiling;

/// <summary>Finds the smallest bound at which a program's circuit overflows rarely enough, by simulating each one tried.</summary>
internal static class OverflowBudget
{
    private const int NoBoundMeets = 1005;
    private const int MaxBound = 1024;

    /// <summary>A bound may double the cost of simulating, so small ones are tried one by one.</summary>
    private const int MaxStepped = 32;

    /// <summary>What is still running at the limit on steps may yet overflow, and counts.</summary>
    public static double Of(CompiledFile compiled, long maxSteps)
    {
        var report = compiled.CanOverflow
            ? new Simulator(new("the compiled file", compiled.Text), maxSteps).Run(asChannel: true)
            : null;
        return report is null ? 0 : report.Overflow + (report.ReachedLimit ? report.Unresolved : 0);
    }

    public static (CompiledFile Compiled, int Bound, double Overflow) Smallest(
        CoreProgram program,
        PipelineOptions options,
        double most
    )
    {
        (CompiledFile Compiled, int Bound, double Overflow) At(int bound)
        {
            var compiled = Pipeline.Compile(program, options with { Bound = bound });
            return (compiled, bound, Of(compiled, options.MaxSteps));
        }

        var (tooSmall, best) = (-1, At(0));
        while (!Verification.IsWithin(best.Overflow, most))
        {
            // Far out, the simulator would round a probability down to zero.
            if (best.Bound >= MaxBound || (most == 0 && best.Bound >= MaxStepped))
            {
                var message =
                    $"no bound up to {best.Bound} keeps overflow within {most}: there its probability is {best.Overflow:G6}";
                throw DiagnosticException.Limit(
                    NoBoundMeets,
                    new(program.Source, 0, 0),
                    message,
                    "allow more overflow, or give --bound"
                );
            }

            (tooSmall, best) = (best.Bound, At(best.Bound < MaxStepped ? best.Bound + 1 : 2 * best.Bound));
        }

        while (best.Bound - tooSmall > 1)
        {
            var middle = At((best.Bound + tooSmall) / 2);
            (tooSmall, best) = Verification.IsWithin(middle.Overflow, most)
                ? (tooSmall, middle)
                : (middle.Bound, best);
        }

        return best;
    }
}
