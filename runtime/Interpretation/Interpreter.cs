using Qplc.Language.Core;
using Qplc.Language.Layouts;
using Qplc.Runtime.Diagnostics;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Interpretation.Bytecode;
using Qplc.Runtime.Interpretation.Values;
using Qplc.Runtime.Noise;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Interpretation;

/// <summary>
/// The reference interpreter, against which compiled files are checked. The explorer decides which
/// branch moves next. This class splits a branch at a measurement, and reports how it ends.
/// <see cref="Branch"/> runs everything in between.
/// </summary>
internal sealed class Interpreter(CoreProgram program, RunOptions options)
    : Explorer<Configuration>(options.StopsAfter ?? options.MaxSteps)
{
    /// <summary>As far as the compiler unrolls. More would hold a right file to be wrong.</summary>
    public const long StaticStepsCeiling = 5_000_000;

    private readonly RunContext context = new(options);

    /// <summary>
    /// How long the code before the first measurement stays exempt from a cut-off. It cannot be
    /// exempt for ever, since its data may never stop growing. A raised limit on steps does not
    /// lengthen this, because it does not lengthen what the compiler unrolls.
    /// </summary>
    private long MaxStaticSteps => Math.Min(options.MaxSteps / 4, StaticStepsCeiling);

    protected override bool IsNoisy => options.Noise is not null;

    public Report Run()
    {
        var start = InitialConfiguration();
        var wires = Enumerable.Range(0, program.InputWireCount);
        var report = Explore(start, QuantumState.OfInputs(wires, options.AsChannel));
        return report with { Limit = context.Limit ?? report.Limit };
    }

    /// <summary>Branches that lag go first, so that they can catch up with others and merge.</summary>
    protected override int Order(Configuration first, Configuration second) =>
        first.Top.MainProgramCounter.CompareTo(second.Top.MainProgramCounter);

    protected override void Advance(Configuration configuration, QuantumState state)
    {
        var opcode = configuration.Top.NextInstruction.Opcode;
        if (opcode == Opcode.Finish)
            FinishProgram(configuration, state);
        else if (opcode == Opcode.Measure)
            SplitAtMeasurement(configuration, state);
        else
            Resume(configuration, state);
    }

    private Configuration InitialConfiguration()
    {
        // Input wire n is the qubit with label n.
        QubitLabels labels = new();
        for (var wire = 0; wire < program.InputWireCount; wire++)
            labels.Allocate();

        var calls = CallCounts.None(program.Procedures.Count);
        var frame = Frame.Start(Routine.MainOf(program), caller: null, calls);
        var timeline = context.Device?.StartTimeline(Enumerable.Range(0, program.InputWireCount));
        return new(frame, labels, IsStatic: options.CutOff is not null) { Timeline = timeline };
    }

    /// <summary>The paper's rules (measure0) and (measure1).</summary>
    private void SplitAtMeasurement(Configuration configuration, QuantumState state)
    {
        var frame = configuration.Top;
        var qubit = frame.Slots[frame.NextInstruction.Source];
        if (context.Device?.Resume(state, configuration.Timeline) is { } noise)
        {
            noise.BeforeMeasurement(qubit.Index);
            noise.Misread(qubit.Index);
            configuration = configuration with { Timeline = noise.Timeline };
        }

        List<Branch> running = [];
        foreach (var (outcome, stateAfter) in Measure(state, qubit.Index))
        {
            Branch branch = new(context, configuration, stateAfter);
            branch.CompleteMeasurement(outcome);
            var result = RunToCheckpoint(branch);
            if (result == StepResult.AtCheckpoint)
                running.Add(branch);
            else
                HandOver(branch, result);
        }

        RunTogetherIfEqual(running);
    }

    /// <summary>
    /// An outcome that only chooses a correction is soon forgotten. Its two branches would then do
    /// the same work up to the next measurement, so they merge here. Sampled shots never merge.
    /// </summary>
    private void RunTogetherIfEqual(List<Branch> branches)
    {
        if (branches is not [var first, var second] || first.State.Shots is not null)
        {
            branches.ForEach(RunTurn);
            return;
        }

        var firstStart = first.Freeze();
        var secondStart = second.Freeze();
        if (firstStart.Equals(secondStart))
        {
            first.State.Add(second.State);
            Resume(firstStart, first.State);
            return;
        }

        Resume(firstStart, first.State);
        Resume(secondStart, second.State);
    }

    private void Resume(Configuration configuration, QuantumState state)
    {
        Branch branch = new(context, configuration, state);
        if (Steps >= MaxStaticSteps)
            branch.IsStatic = false;
        RunTurn(branch);
    }

    /// <summary>Runs a branch until it ends, has to wait, or has used up its turn.</summary>
    private void RunTurn(Branch branch)
    {
        var lastStep = branch.Steps + StepsPerTurn;
        var result = RunToCheckpoint(branch);
        while (result == StepResult.AtCheckpoint && branch.Steps < lastStep)
            result = RunToCheckpoint(branch);
        HandOver(branch, result);
    }

    private StepResult RunToCheckpoint(Branch branch)
    {
        var stepsBefore = branch.Steps;
        var result = branch.Step();
        while (result == StepResult.Running)
            result = branch.Step();

        var taken = branch.Steps - stepsBefore;
        Steps += taken;
        context.NoteWork(1 + taken);
        return result;
    }

    /// <summary>Gives the explorer a branch that has stopped.</summary>
    private void HandOver(Branch branch, StepResult result)
    {
        var state = branch.State;
        if (result == StepResult.Aborted)
            Abort(state);
        else if (result == StepResult.Overflowed)
            Overflow(state);
        else if (result == StepResult.AtLimit)
            GiveUp(state);
        else
            Pause(branch.Freeze(), state);
    }

    private void FinishProgram(Configuration configuration, QuantumState state)
    {
        var main = configuration.Top;
        var noise = context.Device?.Resume(state, configuration.Timeline);
        Value[] results = [.. main.NextInstruction.Operands.Select(slot => main.Slots[slot])];
        List<int> qubits = [.. results.SelectMany(context.Heap.Qubits)];
        if (!options.Measure || qubits.Count == 0)
        {
            noise?.AwaitEnd(qubits);
            var values = PrintResults(results, position => $"q{position}");
            Halt(values, state.Keep(qubits));
            return;
        }

        foreach (var qubit in qubits)
            noise?.Misread(qubit);
        foreach (var (bits, stateAfter) in Measure(state, qubits))
        {
            var values = PrintResults(results, position => bits[position] ? "tt" : "ff");
            Halt(values, stateAfter.Keep([]));
        }
    }

    /// <param name="printQubit">Gives the text of the n-th qubit, counted across all results.</param>
    private ImmutableArray<(string Name, string Text)> PrintResults(
        Value[] results,
        Func<int, string> printQubit
    )
    {
        var nodeCount = results.Sum(context.Heap.NodeCount);
        if (nodeCount > options.MaxSteps)
            throw RuntimeDiagnostics.ResultTooLarge(program.Source, nodeCount);
        Steps += (long)nodeCount;
        context.NoteWork((long)nodeCount);

        var qubitsPrinted = 0;
        LayoutPrinter printer = new(_ => printQubit(qubitsPrinted++));
        var printed = ImmutableArray.CreateBuilder<(string Name, string Text)>(results.Length);
        for (var i = 0; i < results.Length; i++)
        {
            var declared = program.Results[i];
            var layout = context.Heap.Build(results[i], declared.Type);
            printed.Add((declared.Variable.Name, printer.Print(layout)));
        }

        return printed.MoveToImmutable();
    }
}
