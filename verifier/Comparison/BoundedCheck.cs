using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Checks a file that can overflow. It must lie between two things, in the Löwner order:
/// <code>the source cut off at the bound ⪯ the file ⪯ the whole source</code>
/// The left half says that the file delivers every run within its bound. The right half says that
/// it delivers nothing wrong. A run that overflows delivers nothing, so it counts on neither side.
/// </summary>
/// <remarks>
/// The whole source may be too large to run. But every cut-off of it lies below it, so the right
/// half needs only some cut-off that covers the file.
/// </remarks>
internal sealed class BoundedCheck(CoreProgram program, RunOptions options, Report file)
{
    private const double Tolerance = Verification.Tolerance;
    private const int DefaultBound = 8;

    /// <summary>How far past the promised bound the source is cut off, at most.</summary>
    private const long MaxMargin = 1024;

    private const long InitialSteps = 50_000;
    private const int StepGrowth = 4;

    private readonly Report delivered = file with { Overflow = 0 };

    /// <summary>The cut-off of the source that a file promises to deliver.</summary>
    /// <param name="bound">A bound to use in place of the layout's.</param>
    public static CutOff PromiseOf(ProgramLayout layout, int? bound) =>
        new(bound ?? layout.Bound ?? DefaultBound, layout.IsUnrolled);

    public Verification Run(CutOff promise)
    {
        var promised = Interpret(promise, options.MaxSteps);

        // Unrolled code cannot go on for ever, so it may overflow where the source never ends.
        var owed = promised with { Overflow = 0 };
        if (promise.LimitsIterations)
            owed = owed with { Diverge = 0 };

        var shortfall = Gap.Excess(owed, delivered);
        if (shortfall.Total - file.Unresolved - file.Rounding - promised.Rounding > Tolerance)
        {
            var allowedOverflow = promised.Overflow + promised.Unresolved + promised.Diverge - owed.Diverge;
            return BrokenPromise(promise, shortfall, allowedOverflow);
        }

        var result = CheckBelowSource(promised, promise);
        var unresolved = promised.Unresolved + file.Unresolved;
        if (result.Passes && shortfall.Total + unresolved > Tolerance)
            return Verification.Unfinished(result.Distance, unresolved);
        return result;
    }

    private Verification BrokenPromise(CutOff promise, Gap shortfall, double allowedOverflow)
    {
        var witness = shortfall.Describe($"the source within bound {promise.Bound}", "the file");
        if (file.Overflow - allowedOverflow > Tolerance)
        {
            witness =
                $"the file overflows with probability {file.Overflow:G9}, "
                + $"and bound {promise.Bound} allows {allowedOverflow:G9}: {witness}";
        }

        return new Verification(Verdict.Different, Math.Max(shortfall.Total, file.Overflow), witness);
    }

    /// <summary>Tries ever larger parts of the source, until one of them decides.</summary>
    private Verification CheckBelowSource(Report promised, CutOff promise)
    {
        var result = CompareWithPart(promised);
        using var parts = GrowingPartsOfSource(promise).GetEnumerator();
        while (result.Verdict == Verdict.Inconclusive && parts.MoveNext())
            result = CompareWithPart(parts.Current);
        return result;
    }

    /// <summary>
    /// A wider cut-off suits inner loops, which it runs to their end. No cut-off suits large static
    /// data, which only a huge one would admit. Either can explode on the other's case, so they
    /// take turns, with a growing limit on steps.
    /// </summary>
    private IEnumerable<Report> GrowingPartsOfSource(CutOff promise)
    {
        var margin = 1L;
        var steps = 0L;
        while (steps < options.MaxSteps)
        {
            steps = NextStepLimit(steps);
            while (margin <= MaxMargin)
            {
                var part = Interpret(new CutOff(promise.Bound + margin), steps);
                yield return part;

                // The same margin is tried again with more steps.
                if (part.ReachedLimit)
                    break;
                margin *= 2;
            }

            yield return Interpret(cutOff: null, steps);
        }
    }

    private long NextStepLimit(long steps)
    {
        if (steps >= options.MaxSteps / StepGrowth)
            return options.MaxSteps;
        return Math.Min(options.MaxSteps, Math.Max(InitialSteps, steps * StepGrowth));
    }

    /// <summary>Inconclusive if the rest of the source could yet cover the file's excess.</summary>
    private Verification CompareWithPart(Report part)
    {
        var excess = Gap.Excess(delivered, part);
        var distance = file.Overflow + excess.Total;
        if (excess.Total <= Tolerance)
        {
            if (distance + file.Unresolved <= Tolerance)
                return new Verification(Verdict.Equal, distance, Witness: null);
            return new Verification(Verdict.Bounded, distance, Witness: null);
        }

        var unseen = part.Overflow + part.Unresolved;
        var isUnexplained = excess.Total - unseen - file.Rounding - part.Rounding > Tolerance;
        if (!isUnexplained)
            return Verification.Unfinished(distance, unseen);

        var witness = excess.Describe("the file", "the source");
        if (unseen > Tolerance)
            witness += $" (whose other runs could add {unseen:G3} at most)";
        return new Verification(Verdict.Different, distance, witness);
    }

    private Report Interpret(CutOff? cutOff, long steps) =>
        new Interpreter(program, options with { CutOff = cutOff, StopsAfter = steps }).Run();
}
