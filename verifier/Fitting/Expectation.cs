using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation;
using Qplc.Runtime.Symbolic.Distributions;
using Qplc.Runtime.Symbolic.Source;
using Qplc.Verifier.Comparison;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Fitting;

/// <summary>
/// Finds what a perfect device would give for a program, with its inputs in |0⟩.
/// The source cannot say which runs past the bound are still exact. The file can, once it is shown
/// to keep its promise to this source. Otherwise all those runs count as overflow.
/// </summary>
internal sealed class Expectation(
    CoreProgram source,
    SourceText qasm,
    ProgramLayout layout,
    RunOptions options
)
{
    /// <summary>With so many runs for each shot, the sample's own error hardly costs any power.</summary>
    private const int RunsPerShot = 5;
    private const int MinRuns = 3_000;
    private const int MaxRuns = 30_000;

    /// <summary>Runs times bits. Wide results are slow to sample, so they get fewer runs.</summary>
    private const int MaxSampledBits = 2_000_000;

    /// <summary>The outcomes of more fair coins than this are far past the limit on branches.</summary>
    private const int MaxListedBits = 20;

    private readonly RunOptions running = options with { Measure = !layout.OutputWires.Any() };

    /// <summary>The best description that is within reach: a list, parities, or else a sample.</summary>
    public IExpectedResults Find(DeviceResults device)
    {
        if (FindSymbolically(device) is { } exact)
            return exact;

        // Listing takes seconds to give up, so a wide result is first judged by its sample.
        Lazy<Report> sample = new(() => Sample(PlanSample(device)));
        var isHopeless = layout.ResultWidth > MaxListedBits && HasTooManyOutcomes(sample.Value);
        if (!isHopeless && TryList() is { } listed)
            return new ListedResults(listed);
        return new SampledResults(sample.Value);
    }

    private IExpectedResults? FindSymbolically(DeviceResults device)
    {
        if (layout.OverflowBit is not null)
            return null;

        SymbolicSource program = new(source, running.Measure, options.MaxSteps);
        if (SymbolicDistribution.OfWide(program) is not { HasQubits: false } distribution)
            return null;
        if (distribution.TryList() is { } listed)
            return new ListedResults(listed);

        var plan = PlanSample(device);
        SampledResults sample = new(distribution.Sample(plan.Shots, new Random(plan.Seed)));
        return new DescribedResults(distribution, sample);
    }

    /// <summary>Among n runs with k outcomes, at least about n²/2k repeat an earlier one.</summary>
    private static bool HasTooManyOutcomes(Report sample)
    {
        var halted = sample.Halt * sample.Shots.GetValueOrDefault();
        var repeats = halted - sample.Outcomes.Length;
        return repeats < halted * halted / (2L << MaxListedBits);
    }

    private Report? TryList()
    {
        try
        {
            var report = List();
            if (report.ReachedLimit)
                return null;
            return report;
        }
        catch (DiagnosticException failure) when (RuntimeDiagnostics.IsOutOfMemory(failure))
        {
            // A sample holds one branch at a time, so it may still fit.
            return null;
        }
    }

    private Report List()
    {
        if (layout.OverflowBit is null)
            return Interpret(cutOff: null, sampling: null);

        var promise = BoundedCheck.PromiseOf(layout, bound: null);
        Report? CheckedFile()
        {
            var file = Simulate(sampling: null);
            if (file.ReachedLimit || new BoundedCheck(source, running, file).Run(promise).Passes)
                return file;
            return null;
        }

        return UnlessFileIsFaulty(CheckedFile) ?? Interpret(promise, sampling: null);
    }

    private Report Sample(Sampling sampling)
    {
        if (layout.OverflowBit is null)
            return Interpret(cutOff: null, sampling);

        var promise = BoundedCheck.PromiseOf(layout, bound: null);
        var withinBound = Interpret(promise, sampling);
        if (withinBound.Overflow == 0)
            return withinBound;

        Report? CheckedFile()
        {
            if (!new SampledCheck(Interpret, Simulate, sampling).Run(promise).Passes)
                return null;
            return Simulate(sampling);
        }

        return UnlessFileIsFaulty(CheckedFile) ?? withinBound;
    }

    private Sampling PlanSample(DeviceResults device)
    {
        var wanted = RunsPerShot * device.Shots.GetValueOrDefault();
        var affordable = MaxSampledBits / Math.Max(1, layout.ResultWidth);
        var runs = Math.Clamp(Math.Min(wanted, affordable), MinRuns, MaxRuns);

        // The tests draw from the seed itself, and must not repeat the sample's random numbers.
        var seed = new Random(device.ComputeSeed()).Next();
        return new((int)runs, seed);
    }

    private static Report? UnlessFileIsFaulty(Func<Report?> simulate)
    {
        try
        {
            return simulate();
        }
        catch (DiagnosticException failure) when (QasmErrors.IsFault(failure.Diagnostic))
        {
            return null;
        }
    }

    private Report Interpret(CutOff? cutOff, Sampling? sampling) =>
        new Interpreter(source, running with { CutOff = cutOff }) { Sampling = sampling }.Run();

    private Report Simulate(Sampling? sampling)
    {
        SimulationOptions given = new(options.MaxSteps) { Inputs = OpenInputCheck.InputsOfFile(source) };
        return new Simulator(qasm, given) { Sampling = sampling }.Run(asChannel: false);
    }
}
