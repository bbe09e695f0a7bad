using Qplc.Language.Diagnostics;
using Qplc.Runtime.Interpretation.Values;
using Qplc.Runtime.Noise;
using Qplc.Runtime.Resources;

namespace Qplc.Runtime.Interpretation;

/// <summary>What all the branches of one run share.</summary>
internal sealed class RunContext
{
    private const int StepsPerReport = 1 << 16;

    private long stepsSinceReport;

    public RunContext(RunOptions options)
    {
        MaxSteps = options.MaxSteps;
        Gates = new GateCache(Heap, options.MaxSteps);
        if (options.CutOff is { } cutOff)
            CutOffRules = new CutOffRules(cutOff, Heap);
        if (options.Noise is { } noise)
            Device = new NoisyDevice(noise);
    }

    public long MaxSteps { get; }

    /// <summary>Why the first branch that ended <see cref="StepResult.AtLimit"/> did so.</summary>
    public Diagnostic? Limit { get; set; }

    public ValueHeap Heap { get; } = new();

    public GateCache Gates { get; }

    /// <summary>Null when the run has no cut-off.</summary>
    public CutOffRules? CutOffRules { get; }

    /// <summary>Null when the run has no noise.</summary>
    public NoisyDevice? Device { get; }

    /// <summary>Counts work, and now and then reports progress, so that a run can be cancelled.</summary>
    public void NoteWork(long steps)
    {
        stepsSinceReport += steps;
        if (stepsSinceReport < StepsPerReport)
            return;

        stepsSinceReport = 0;
        WorkScope.Current.ReportProgress(new Activity("interpreting", 0));
    }
}
