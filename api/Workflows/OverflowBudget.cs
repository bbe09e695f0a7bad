using Qplc.Compiler;
using Qplc.Compiler.Options;
using Qplc.Language.Core;
using Qplc.Verifier.Comparison;
using Qplc.Verifier.Simulation;

namespace Qplc.Api.Workflows;

/// <summary>A program compiled at one bound, with its probability of overflow there.</summary>
internal sealed record BoundTrial(CompiledFile Compiled, int Bound, double Overflow);

/// <summary>Finds the smallest bound that overflows rarely enough, by simulating each one tried.</summary>
internal static class OverflowBudget
{
    private const int MaxBound = 1024;

    /// <summary>Each bound may double the cost of simulating, so small ones are tried one by one.</summary>
    private const int MaxSteppedBound = 32;

    /// <summary>The probability of overflow on the worst input, or an upper bound on it.</summary>
    public static double Measure(CompiledFile compiled, long maxSteps)
    {
        if (!compiled.CanOverflow)
            return 0;

        Simulator simulator = new(new(Compilation.FileName, compiled.Text), maxSteps);
        return WorstOverflow.WithUnresolved(simulator.Run(asChannel: true));
    }

    /// <summary>Raises the bound until one is enough, then bisects the last gap.</summary>
    public static BoundTrial FindSmallestBound(CoreProgram program, PipelineOptions options, double allowed)
    {
        var tooSmall = -1;
        var best = Try(program, options, bound: 0);
        while (!Verification.IsOverflowAllowed(best.Overflow, allowed))
        {
            if (IsLastToTry(best.Bound, allowed))
                throw ApiDiagnostics.NoBoundMeets(program.Source, best.Bound, best.Overflow, allowed);
            tooSmall = best.Bound;
            best = Try(program, options, NextBound(best.Bound));
        }

        while (best.Bound - tooSmall > 1)
        {
            var middle = Try(program, options, (best.Bound + tooSmall) / 2);
            if (Verification.IsOverflowAllowed(middle.Overflow, allowed))
                best = middle;
            else
                tooSmall = middle.Bound;
        }

        return best;
    }

    private static BoundTrial Try(CoreProgram program, PipelineOptions options, int bound)
    {
        var compiled = Pipeline.Compile(program, options with { Bound = bound });
        return new(compiled, bound, Measure(compiled, options.MaxSteps));
    }

    private static int NextBound(int bound)
    {
        if (bound < MaxSteppedBound)
            return bound + 1;
        return 2 * bound;
    }

    // At a large bound the simulator rounds a tiny probability down, which must not pass for none.
    private static bool IsLastToTry(int bound, double allowed) =>
        bound >= MaxBound || (allowed == 0 && bound >= MaxSteppedBound);
}
