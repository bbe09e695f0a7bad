using Qplc.Language.Diagnostics;
using Qplc.Runtime.PauliFrames.Batches;
using Qplc.Runtime.PauliFrames.Traces;
using Qplc.Runtime.Resources;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;

namespace Qplc.Runtime.PauliFrames;

/// <summary>Takes the shots that a <see cref="FrameSampler"/> draws.</summary>
internal interface IShotSink
{
    /// <summary>Takes the shots of a batch that have reached the end of a trace.</summary>
    void Take(Trace trace, ShotBatch shots);

    /// <summary>All of the last so many shots have been handed over. The next are numbered from 0 again.</summary>
    void EndBatch(int count);
}

/// <summary>
/// Samples a Clifford program under Pauli noise, thousands of shots at a time. Each path is
/// recorded as a trace when shots first take it, and later batches only run the traces.
/// </summary>
internal sealed class FrameSampler
{
    /// <summary>A batch should stay in the second-level cache.</summary>
    private const int BitsPerBatch = 4 << 20;
    private const int MinLanes = 1 << 9;
    private const int MaxLanes = 1 << 14;

    /// <summary>Shots that are drawn first and thrown away, to see whether frames suit a program.</summary>
    private const int TrialShots = 16;

    /// <summary>Where every shot takes a path of its own, traces are kept only up to this size.</summary>
    private const int MaxKeptOperations = 2_000_000;

    private readonly IFrameProgram program;
    private readonly RowMap rows = new();
    private readonly Trace first;
    private int keptOperations;

    private FrameSampler(IFrameProgram program)
    {
        this.program = program;
        ShotBatch trial = new(rows, TrialShots, new(seed: 0));
        first = Record(TraceStart.Beginning, trial);
        RequireFinished(first, trial);
        if (!HasOnePath)
            RequireCliffordPaths();
        FollowExits(first, RequireFinished);
    }

    public bool HasOnePath => first.Exits.Count == 0;

    /// <summary>How many outcomes on the first path are random even without noise.</summary>
    public int RandomOutcomes => first.RandomOutcomes;

    /// <summary>
    /// Null if frames do not suit the program. That never depends on a sample's own shots: to
    /// start again on meeting a rare path would make that path rarer still.
    /// </summary>
    public static FrameSampler? TryCreate(IFrameProgram program)
    {
        if (program.Noise.Model.HasDecay || program.HasResultQubits)
            return null;

        try
        {
            return new(program);
        }
        catch (Exception failure) when (IsBeyondFrames(failure))
        {
            return null;
        }
    }

    public void Draw(int shots, int seed, IShotSink sink)
    {
        SplitMix random = new(seed);
        var lanes = Math.Clamp(BitsPerBatch / rows.Count, MinLanes, MaxLanes);
        lanes -= lanes % ShotBatch.LanesPerVector;

        ShotBatch? batch = null;
        for (var left = shots; left > 0; left -= lanes)
        {
            WorkScope.Current.ReportProgress(new("sampling", 1 - (double)left / shots));
            var count = Math.Min(left, lanes);
            if (batch?.Lanes == count)
                batch.Restart();
            else
                batch = new(rows, count, random);

            first.Run(batch);
            if (batch.Count > 0)
                sink.Take(first, batch);
            FollowExits(first, sink.Take);
            sink.EndBatch(count);
        }
    }

    /// <summary>A fault may lie in a run that cannot happen, since the front end allows any readings.</summary>
    private static bool IsBeyondFrames(Exception failure) =>
        failure is DeclinedException or DiagnosticException;

    private static void RequireFinished(Trace trace, ShotBatch shots)
    {
        if (trace.IsAbandoned)
            throw new DeclinedException("one of its paths cannot be followed");
    }

    private void RequireCliffordPaths()
    {
        try
        {
            program.RequireCliffordGates();
        }
        catch (DeclinedException)
        {
            CliffordSurvey.Require(program.Code, program.Noise);
        }
    }

    /// <summary>Takes to their ends all the shots that have left a trace.</summary>
    private void FollowExits(Trace left, Action<Trace, ShotBatch> finish)
    {
        Stack<SideExit> exits = new(left.Exits);
        while (exits.TryPop(out var exit))
        {
            if (exit.TakeWaiting() is not { } batch)
                continue;

            WorkScope.ThrowIfCancelled();
            var trace = RunFrom(exit, batch);
            if (batch.Count > 0)
                finish(trace, batch);
            trace.Exits.ForEach(exits.Push);
        }
    }

    private Trace RunFrom(SideExit exit, ShotBatch batch)
    {
        if (exit.Next is { } known)
        {
            known.Run(batch);
            return known;
        }

        var trace = Record(exit.Start, batch);
        if (keptOperations < MaxKeptOperations)
        {
            keptOperations += trace.Operations.Count;
            exit.Next = trace;
        }

        return trace;
    }

    /// <summary>Runs the front end from its beginning, and a batch along with it from the start.</summary>
    private Trace Record(TraceStart start, ShotBatch batch)
    {
        BitLogic logic = new();
        TraceBuilder builder = new(batch, rows, logic, start);
        FrameDevice device = new(program.Noise, builder, rows, logic, start.Coins);
        var trace = builder.Trace;
        try
        {
            var result = program.Code.Run(device, logic, new StepBudget(program.Code.MaxSteps));
            var (bits, decode) = program.Read(result);
            trace.Result = new([.. bits.Select(builder.SignalOf)], decode);
        }
        catch (SplitException split)
        {
            builder.Split(split.Coins);
        }
        catch (Exception failure) when (IsBeyondFrames(failure))
        {
            trace.IsAbandoned = true;
            trace.Fault = (failure as DiagnosticException)?.Diagnostic;
        }

        trace.RandomOutcomes = device.RandomOutcomes;
        return trace;
    }
}
