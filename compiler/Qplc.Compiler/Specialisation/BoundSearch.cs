using Qplc.Compiler.Diagnostics;
using Qplc.Compiler.Heuristics;
using Qplc.Compiler.Options;
using Qplc.Compiler.PartialValues;
using Qplc.Compiler.Recursion;
using Qplc.Language.Core;
using Qplc.Language.Diagnostics;

namespace Qplc.Compiler.Specialisation;

/// <summary>
/// The entry to specialisation. If a layout is too large, it looks for a lower bound at which the
/// program fits, so that the refusal can name one that has been tried.
/// </summary>
internal static class BoundSearch
{
    public static SpecialisedProgram Run(
        CoreProgram program,
        Dictionary<string, ProcedurePlan> plans,
        PipelineOptions options,
        NameSupply names
    )
    {
        try
        {
            return Specialiser.Run(program, plans, options, names);
        }
        catch (LayoutTooLargeException layout)
        {
            var failingBound = (int)Math.Min(options.Bound, layout.Size);
            throw CompilerDiagnostics.LayoutTooLarge(
                layout.Span,
                TypePrinter.Print(layout.Type.Type),
                options.Bound,
                layout.Places,
                layout.Size,
                options.MaxLayoutSize,
                FindFittingBound(program, plans, options, failingBound)
            );
        }
    }

    private static int? FindFittingBound(
        CoreProgram program,
        Dictionary<string, ProcedurePlan> plans,
        PipelineOptions options,
        int failingBound
    )
    {
        var maxSteps = Math.Min(options.MaxSteps, Thresholds.BoundTrialFuel);
        for (var bound = failingBound - 1; bound >= 0; bound = NextLower(bound))
        {
            if (Fits(program, plans, options with { Bound = bound, MaxSteps = maxSteps }))
                return bound;
        }

        return null;
    }

    private static int NextLower(int bound)
    {
        if (bound > Thresholds.MaxStepwiseBound)
            return bound / 2;
        return bound - 1;
    }

    private static bool Fits(
        CoreProgram program,
        Dictionary<string, ProcedurePlan> plans,
        PipelineOptions options
    )
    {
        try
        {
            Specialiser.Run(program, plans, options, new NameSupply());
            return true;
        }
        catch (Exception failure) when (failure is LayoutTooLargeException or DiagnosticException)
        {
            return false;
        }
    }
}
