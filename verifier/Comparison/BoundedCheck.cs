using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Interpretation;

namespace Qplc.Verifier.Comparison;

/// <summary>
/// Checks a file that overflows: the source cut off at the bound ⪯ the file ⪯ the source. Overflow is the term 0, so it is no part of
/// either side. Every cut-off lies below the source, so the second half needs only a cut-off that covers the file.
/// </summary>
internal sealed class BoundedCheck(CoreProgram program, RunOptions options, Report file)
{
    private const double Tolerance = Verification.Tolerance;
    private const int DefaultBound = 8;
    private const long WidestMargin = 1024;
    private const long FirstSteps = 50_000;

    private readonly Report delivered = file with { Overflow = 0 };

    public static CutOff PromiseOf(ProgramLayout layout, int? bound) =>
        new(bound ?? layout.Bound ?? DefaultBound, layout.IsUnrolled);

    public Verification Run(CutOff promise)
    {
        var promised = Interpret(promise, options.MaxSteps);

        // Unrolled code cannot go on for ever, so it may overflow where the source never ends.
        var owed = promised with { Overflow = 0, Diverge = promise.LimitsRounds ? 0 : promised.Diverge };
        var shortfall = Gap.Excess(owed, delivered);
        if (shortfall.Total - file.Unresolved - file.Rounding - promised.Rounding > Tolerance)
        {
            var allowed = promised.Overflow + promised.Unresolved + promised.Diverge - owed.Diverge;
            var early =
                file.Overflow - allowed > Tolerance
                    ? $"the file overflows with probability {file.Overflow:G9}, and bound {promise.Bound} allows {allowed:G9}: "
                    : "";
            var witness = early + shortfall.Describe($"the source within bound {promise.Bound}", "the file");
            return new(Verdict.Different, Math.Max(shortfall.Total, file.Overflow), witness);
        }

        var upper = CheckBelowSource(promised, promise);
        var unresolved = promised.Unresolved + file.Unresolved;
        return upper.Passes && shortfall.Total + unresolved > Tolerance
            ? Verification.Unfinished(upper.Distance, unresolved)
            : upper;
    }

    private Report Interpret(CutOff? cutOff, long steps) =>
        new Interpreter(program, options with { CutOff = cutOff, StopsAfter = steps }).Run();

    /// <summary>
    /// Ever more of the source. Widening the cut-off suits inner loops, which it runs to their end. Running with none suits large static
    /// data, which only a huge cut-off admits. Either can explode on the other's case, so they take turns at a growing number of steps.
    /// </summary>
    private IEnumerable<Report> PartsOfSource(CutOff promise)
    {
        var (margin, steps) = (1L, 0L);
        while (steps < options.MaxSteps)
        {
            steps =
                steps < options.MaxSteps / 4
                    ? Math.Min(options.MaxSteps, Math.Max(FirstSteps, steps * 4))
                    : options.MaxSteps;
            for (; margin <= WidestMargin; margin *= 2)
            {
                var part = Interpret(new(promise.Bound + margin), steps);
                yield return part;
                if (part.ReachedLimit)
                    break;
            }

            yield return Interpret(null, steps);
        }
    }

    private Verification CheckBelowSource(Report promised, CutOff promise)
    {
        var verdict = Judge(promised);
        using var parts = PartsOfSource(promise).GetEnumerator();
        while (verdict.Verdict == Verdict.Inconclusive && parts.MoveNext())
            verdict = Judge(parts.Current);
        return verdict;
    }

    /// <summary>What part of the source shows. It is inconclusive when the rest of the source could yet cover the file's excess.</summary>
    private Verification Judge(Report source)
    {
        var excess = Gap.Excess(delivered, source);
        var unseen = source.Overflow + source.Unresolved;
        var distance = file.Overflow + excess.Total;
        if (excess.Total <= Tolerance)
            return new(
                distance + file.Unresolved <= Tolerance ? Verdict.Equal : Verdict.Bounded,
                distance,
                null
            );
        if (!(excess.Total - unseen - file.Rounding - source.Rounding > Tolerance))
            return Verification.Unfinished(distance, unseen);
        var margin = unseen > Tolerance ? $" (whose other runs could add {unseen:G3} at most)" : "";
        return new(Verdict.Different, distance, excess.Describe("the file", "the source") + margin);
    }
}
