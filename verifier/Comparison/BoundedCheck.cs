using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Verifier.Channels;
using Qplc.Verifier.Simulation;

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
    private const int DefaultBound = 8;

    /// <summary>How far past the promised bound the source is cut off, at most.</summary>
    private const long MaxMargin = 1024;

    private const long InitialSteps = 50_000;
    private const int StepGrowth = 4;

    private readonly Interval overflow = WorstOverflow.Of(file);

    public double Tolerance { get; init; } = Verification.Tolerance;

    /// <summary>If given, the file also owes the runs whose sizes the compiler bounds by itself.</summary>
    public ReferenceCompiler? Reference { get; init; }

    /// <summary>The cut-off of the source that a file promises to deliver.</summary>
    /// <param name="bound">A bound to use in place of the layout's.</param>
    public static CutOff PromiseOf(ProgramLayout layout, int? bound) =>
        new(bound ?? layout.Bound ?? DefaultBound, layout.IsUnrolled);

    public Verification Run(CutOff promise) =>
        Decide(promise) with
        {
            Overflow = overflow.AtMost,
            ProvenOverflow = overflow.AtLeast,
            Bound = promise.Bound,
        };

    /// <summary>Unrolled code cannot go on for ever, so it may overflow where the source never ends.</summary>
    public static Report Owed(Report promised, CutOff promise)
    {
        if (promise.LimitsIterations)
            return promised with { Diverge = 0 };
        return promised;
    }

    private Verification Decide(CutOff promise)
    {
        var promised = Interpret(promise, options.MaxSteps);
        var owed = Owed(promised, promise);
        var shortfall = WorstGap.Excess(owed, file, Tolerance);
        if (IsClear(shortfall))
        {
            var allowedOverflow = promised.Overflow + promised.Unresolved + promised.Diverge - owed.Diverge;
            return BrokenPromise(promise, shortfall, allowedOverflow);
        }

        var result = CheckBelowSource(promised, promise);
        if (!result.Passes)
            return result;

        var unresolved = promised.WorstUnresolved + file.WorstUnresolved;
        if (shortfall.Ceiling + unresolved > Tolerance)
            return Verification.Undecided(result.Distance, shortfall.Ceiling, unresolved);
        if (FindNeedlessOverflow(promised, promise) is { } needless)
            return needless;
        if (Reference is not null && file.Overflow >= 1 - Verification.Tolerance)
            return Verification.NothingDelivered;
        return ReportComparison.DoubtRounding(result, promised.Rounding + file.Rounding, Tolerance);
    }

    /// <summary>Whether neither rounding nor the upper side's unfinished runs explain an excess.</summary>
    private bool IsClear(WorstGap excess, double alsoUnseen = 0)
    {
        var uncertainty = excess.Second.Unresolved + excess.First.Rounding + excess.Second.Rounding;
        return excess.Found.Total - uncertainty - alsoUnseen > Tolerance;
    }

    private Verification BrokenPromise(CutOff promise, WorstGap shortfall, double allowedOverflow)
    {
        var witness = shortfall.Describe($"the source within bound {promise.Bound}", "the file");
        if (file.InputWires == 0 && file.Overflow - allowedOverflow > Tolerance)
        {
            witness =
                $"the file overflows with probability {overflow.AtLeast:G9}, "
                + $"and bound {promise.Bound} allows {allowedOverflow:G9}: {witness}";
        }

        return Verification.Differing(Math.Max(shortfall.Found.Total, overflow.AtLeast), witness);
    }

    /// <summary>
    /// The cut-off abandons a value larger than the bound even where the compiler knows its size, as
    /// for the nine bits of <c>measureAll(ghz(9))</c>. A compiled file shows what is owed there.
    /// </summary>
    private Verification? FindNeedlessOverflow(Report promised, CutOff promise)
    {
        if (RunReference(promise.Bound, promise) is not { } reference)
            return null;

        var shortfall = WorstGap.Excess(Owed(reference, promise), file, Tolerance);
        if (!IsClear(shortfall))
            return null;
        if (reference.Overflow > 0 && !CutOffMissesRuns(promised, promise))
            return null;

        BoundedCheck ofReference = new(program, options, reference);
        if (!ofReference.Run(promise).Passes)
            return null;

        var witness =
            $"the file overflows on runs that fit when the source is compiled at bound {promise.Bound}: "
            + shortfall.Describe("the compiled source", "the file");
        return Verification.Differing(Math.Max(shortfall.Found.Total, overflow.AtLeast), witness);
    }

    /// <summary>
    /// A compiled file may deliver more than its bound only because a register's size is a power of
    /// two, and no other file owes that. At half the bound, such spare room is within the cut-off.
    /// </summary>
    private bool CutOffMissesRuns(Report promised, CutOff promise) =>
        RunReference(promise.Bound / 2, promise) is { } smaller
        && IsClear(WorstGap.Excess(Owed(smaller, promise), promised, Tolerance));

    private Report? RunReference(long bound, CutOff promise)
    {
        if (Reference?.Invoke((int)bound, promise.LimitsIterations) is not { } compiled)
            return null;
        SimulationOptions reading = new(options.MaxSteps) { Inputs = OpenInputCheck.InputsOfFile(program) };
        return new Simulator(compiled, reading).Run(options.AsChannel);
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
        var excess = WorstGap.Excess(file, part, Tolerance);
        var distance = Math.Min(1, overflow.AtMost + excess.Found.Total);
        if (excess.Ceiling <= Tolerance)
        {
            if (overflow.AtMost + file.WorstUnresolved <= Verification.Tolerance)
                return new Verification(Verdict.Equal, distance, Witness: null);
            return new Verification(Verdict.Bounded, distance, Witness: null);
        }

        var unseen = excess.Second.Overflow + excess.Second.Unresolved;
        if (!IsClear(excess, alsoUnseen: excess.Second.Overflow))
            return Verification.Undecided(distance, excess.Ceiling, unseen);

        var witness = excess.Describe("the file", "the source");
        if (unseen > Tolerance)
            witness += $" (whose other runs could add {unseen:G3} at most)";
        return Verification.Differing(distance, witness);
    }

    private Report Interpret(CutOff? cutOff, long steps) =>
        new Interpreter(program, options with { CutOff = cutOff, StopsAfter = steps }).Run();
}
