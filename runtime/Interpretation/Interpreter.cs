using Qplc.Language.Core;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;

namespace Qplc.Runtime.Interpretation;

/// <summary>The reference meaning of a program. It splits branches at measurements, and <see cref="Branch"/> has the other rules.</summary>
internal sealed class Interpreter : Explorer<Configuration>
{
    private const int ResultTooLarge = 2102;

    private readonly CoreProgram program;
    private readonly RunOptions options;
    private readonly ValueHeap heap = new();
    private readonly RunContext context;

    public Interpreter(CoreProgram program, RunOptions options)
        : base(options.StopsAfter ?? options.MaxSteps)
    {
        (this.program, this.options) = (program, options);
        context = new(heap, new(options.MaxSteps), options.CutOff is { } cutOff ? new(cutOff, heap) : null);
    }

    /// <summary>A cut-off spares what runs before the first measurement, but only for this long, since that may grow for ever.</summary>
    private long MaxStaticSteps => options.MaxSteps / 4;

    public Report Run() => Explore(Start(), Inputs());

    protected override int Order(Configuration first, Configuration second) =>
        first.Top.PlaceInMain.CompareTo(second.Top.PlaceInMain);

    protected override void Advance(Configuration configuration, QuantumState state)
    {
        var top = configuration.Top;
        switch (top.Code[top.Next])
        {
            case { Opcode: Opcode.Finish } finish:
                Finish([.. finish.Operands.Select(slot => top.Slots[slot])], state);
                break;
            case { Opcode: Opcode.Measure, Operands: [_, var source] }: // (measure0) and (measure1)
                foreach (var (bit, after) in Measure(state, top.Slots[source].Index))
                {
                    Branch branch = new(context, configuration, after);
                    branch.Observe(bit);
                    Continue(branch, after);
                }

                break;
            default:
                Continue(
                    new(context, configuration, state)
                    {
                        IsStatic = configuration.IsStatic && Steps < MaxStaticSteps,
                    },
                    state
                );
                break;
        }
    }

    private QuantumState Inputs() =>
        QuantumState.OfInputs(Enumerable.Range(0, program.InputWireCount), options.AsChannel);

    private Configuration Start()
    {
        var main = Routine.MainOf(program);
        QubitLabels labels = new();
        for (var wire = 0; wire < program.InputWireCount; wire++)
            labels.Take();
        Frame frame = new(
            main,
            new Value[main.Code.SlotCount],
            null,
            CallCounts.None(program.Procedures.Count)
        );
        return new(frame, labels, IsStatic: options.CutOff is not null);
    }

    private void Continue(Branch branch, QuantumState state)
    {
        var progress = branch.Step();
        while (
            progress == Progress.Running || (progress == Progress.AtCheckpoint && branch.Steps < StepsPerTurn)
        )
            progress = branch.Step();
        Steps += branch.Steps;
        if (progress == Progress.Aborted)
            Abort(state);
        else if (progress == Progress.CutOff)
            Overflow(state);
        else
            Pause(branch.Freeze(), state);
    }

    private void Finish(Value[] results, QuantumState state)
    {
        List<int> qubits = [.. results.SelectMany(heap.Qubits)];
        if (!options.Measure || qubits.Count == 0)
        {
            Halt(Print(results, place => $"q{place}"), state.Keep(qubits));
            return;
        }

        foreach (var (bits, after) in Measure(state, qubits))
            Halt(Print(results, place => bits[place] ? "tt" : "ff"), after.Keep([]));
    }

    private ImmutableArray<(string Name, string Text)> Print(Value[] results, Func<int, string> qubit)
    {
        var nodes = results.Sum(heap.NodeCount);
        if (nodes > options.MaxSteps)
        {
            throw DiagnosticException.Limit(
                ResultTooLarge,
                new(program.Source, 0, 0),
                $"a result has {nodes:G3} parts to print, past the limit of --max-steps"
            );
        }

        Steps += (long)nodes;
        var seen = 0;
        LayoutText printer = new(_ => qubit(seen++));
        return
        [
            .. program.Results.Zip(results, (result, value) =>
                (result.Variable.Name, printer.Print(heap.Build(value, result.Type)))
            ),
        ];
    }
}
