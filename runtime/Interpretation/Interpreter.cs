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
    private long MostStaticSteps => options.MaxSteps / 4;

    public Report Run() => Explore(Start(), Inputs());

    protected override int Order(Configuration first, Configuration second) =>
        first.Top.PlaceInMain.CompareTo(second.Top.PlaceInMain);

    protected override void Advance(Configuration configuration, QuantumState state)
    {
        var top = configuration.Top;
        switch (top.Code[top.Next])
        {
            case { Opcode: Opcode.Finish } finish:
                Finish(configuration, [.. finish.Operands.Select(slot => top.Slots[slot])], state);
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
                Continue(new(context, configuration, state) { IsStatic = configuration.IsStatic && Steps < MostStaticSteps }, state);
                break;
        }
    }

    private QuantumState Inputs() => QuantumState.OfInputs(Enumerable.Range(0, program.InputWireCount), options.AsChannel);

    private Configuration Start()
    {
        var main = Routine.MainOf(program);
        QubitLabels labels = new();
        for (var wire = 0; wire < program.InputWireCount; wire++)
            labels.Take();
        Frame frame = new(main, new Value[main.Code.SlotCount], null, CallCounts.None(program.Procedures.Count));
        return new(frame, labels, IsStatic: options.CutOff is not null);
    }

    private void Continue(Branch branch, QuantumState state)
    {
        var progress = branch.Step();
        while (progress == Progress.Running || (progress == Progress.AtCheckpoint && branch.Steps < StepsPerTurn))
            progress = branch.Step();
        Steps += branch.Steps;
        if (progress == Progress.Aborted)
            Abort(state);
        else if (progress == Progress.CutOff)
            Overflow(state);
        else
            Pause(branch.Freeze(), state);
    }

    private void Finish(Configuration at, Value[] results, QuantumState state)
    {
        if (!options.Measure)
        {
            var seen = 0;
            Halt(Print(results, () => $"q{seen++}"), state.Keep([.. results.SelectMany(heap.Qubits)]));
            return;
        }

        var (unread, bits) = at.Readout ?? new(Chain(results.SelectMany(heap.Qubits)), Value.Unit);
        if (unread == Value.Unit)
        {
            Stack<Value> inOrder = [];
            for (; bits != Value.Unit; bits = heap.Unpair(bits).Second)
                inOrder.Push(heap.Unpair(bits).First);
            Halt(Print(results, () => heap.Open(inOrder.Pop()).IsRight ? "tt" : "ff"), state.Keep([]));
            return;
        }

        var (qubit, rest) = heap.Unpair(unread);
        foreach (var (bit, after) in Measure(state, qubit.Index))
            Pause(at with { Readout = new(rest, heap.Pair(heap.Bit(bit), bits)) }, after);
    }

    private Value Chain(IEnumerable<int> qubits) =>
        qubits.Reverse().Aggregate(Value.Unit, (rest, label) => heap.Pair(Value.Qubit(label), rest));

    private ImmutableArray<(string Name, string Text)> Print(Value[] results, Func<string> nextQubit)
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
        LayoutText printer = new(_ => nextQubit());
        return [.. program.Results.Zip(results, (result, value) => (result.Variable.Name, printer.Print(heap.Build(value, result.Type))))];
    }
}
