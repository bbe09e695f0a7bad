using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.States;
using Qplc.Verifier.Reading;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Gates;

namespace Qplc.Verifier.Simulation;

/// <summary>The density-matrix simulator. It sees only a file's text, as a device would.</summary>
internal sealed class Simulator : Explorer<Machine>
{
    /// <summary>The code of a file that does what the specification leaves undefined, or that contradicts its header.</summary>
    public const int Fault = QasmErrors.FaultCode;

    /// <summary>A call is as much work as this many steps, and one more for each so many qubits.</summary>
    private const int CallCost = 4;

    private readonly SourceSpan top;
    private readonly SimulationOptions options;
    private readonly QasmProgram program;
    private readonly ResultReader results;
    private readonly Frame main;
    private readonly bool isNoisy;
    private readonly bool checksUse;

    public Simulator(SourceText file, long maxSteps)
        : this(file, new SimulationOptions(maxSteps)) { }

    public Simulator(SourceText file, SimulationOptions options)
        : base(options.MaxSteps, options.CountsOperations ? Enum.GetValues<Counted>().Length : 0)
    {
        var header = options.IgnoresHeader ? null : LayoutHeader.Read(file);
        (top, this.options, Layout) = (new(file, 0, 0), options, header ?? options.Layout);
        program = QasmReader.Read(file, options, isStrict: header is not null);
        results = new(file, program, Layout);
        main = new(program.Main, new(program.Main, results.Cells));

        // Noise can lead a correct file down a path that no clean run takes.
        isNoisy = options.Noise != NoiseModel.None;
        checksUse = header is not null && !isNoisy;
    }

    /// <summary>The file's header, or else the layout given in the options.</summary>
    public ProgramLayout? Layout { get; }

    /// <summary>What reading the file and running it have warned of.</summary>
    public IEnumerable<Diagnostic> Warnings => program.Warnings;

    /// <summary>The names of the file's <c>input</c> variables.</summary>
    public IEnumerable<string> InputNames =>
        program.Globals.Where(each => each.Role == "input").Select(each => each.Name);

    /// <summary><paramref name="asChannel"/> purifies the input wires. In a file with no header, everything starts at zero.</summary>
    public Report Run(bool asChannel)
    {
        var inputs = results.InputQubits;
        var state = QuantumState.OfInputs(inputs, asChannel);
        foreach (var unused in inputs.Where(qubit => !main.Live[0].Contains(qubit)))
            state.TraceOut(unused);
        return Explore(
            new(
                main,
                0,
                default,
                checksUse ? default(CellSet).With(inputs.Where(main.Live[0].Contains)) : default
            ),
            state
        );
    }

    protected override int Order(Machine first, Machine second) => Machine.Order(first, second);

    /// <summary>Runs to a measurement or the top of a loop. While others wait, it also stops where it may have met one.</summary>
    protected override void Advance(Machine configuration, QuantumState state)
    {
        Branch branch = new(configuration, state, checksUse);
        var mayHaveMet = false;
        for (var turn = 0; turn < StepsPerTurn; turn++, Steps++)
        {
            var (frame, position, next) = (branch.Frame, branch.Position, branch.Next);
            var isQuantum = next is ApplyGate or Reset or Reading.Code.Measure;
            if (isQuantum && turn > 0 && !IsAlone && (mayHaveMet || frame.Routine.IsJumpedTo(position)))
                break;
            if (!Step(branch))
                return;
            mayHaveMet |= next is not (ApplyGate or Reset);

            // A lone branch that has gone all round a loop without measuring has nothing to wait for.
            var isSpinning =
                IsAlone
                && turn < StepsPerTurn / 2
                && branch.Position == configuration.Position
                && frame == configuration.Frame;
            if (next is Jump && branch.Position <= position && !isSpinning)
                break;
        }

        Pause(branch.Machine, state);
    }

    /// <summary>Runs one instruction. False when the branch has ended, or has been replaced by a measurement's results.</summary>
    private bool Step(Branch branch)
    {
        switch (branch.Next)
        {
            case ApplyGate gate:
                Apply(branch, gate);
                break;
            case Reset reset:
                if (branch.Reset(reset.Qubit) is { } qubit)
                    options.Noise.AfterReset(branch.State, qubit);
                break;
            case Measure measure when IsIgnored(branch, measure):
                Count(Counted.Measurements, branch.State);
                break;
            case Reading.Code.Measure:
                MeasureRun(branch);
                return false;
            case Call call:
                branch.Enter(call);
                Steps += CallCost + call.Qubits.Length / CallCost;
                return true;
            case null when branch.Frame.Caller is { } caller:
                branch.Return(caller);
                return true;
            case null or Stop:
                Finish(branch);
                return false;
            case var classical:
                branch.MoveTo(branch.Execute(classical, branch.Position));
                return true;
        }

        branch.MoveTo(branch.Position + 1);
        return true;
    }

    /// <summary>Whether nothing reads the bit or the qubit again, so that to measure is only to discard.</summary>
    private static bool IsIgnored(Branch branch, Measure measure)
    {
        var qubit = branch.Locate(measure.Qubit);
        branch.Use(qubit);
        return !branch.Outlives(qubit) && !branch.Outlives(branch.Locate(measure.Bit));
    }

    private static void Apply(QuantumState state, GateStep step)
    {
        // A phase under controls is a phase gate on one of them, and under none it cannot be seen.
        if (step.Targets.Length == 0)
        {
            if (step.Controls is [var one, .. var ones])
                Apply(
                    state,
                    step with
                    {
                        Matrix = [1, 0, 0, step.Matrix[0]],
                        Targets = [one],
                        Controls = ones,
                    }
                );
            else if (step.NegativeControls is [var zero, .. var zeros])
                Apply(
                    state,
                    step with
                    {
                        Matrix = [step.Matrix[0], 0, 0, 1],
                        Targets = [zero],
                        NegativeControls = zeros,
                    }
                );
            return;
        }

        foreach (var control in step.NegativeControls)
            state.Apply(StandardGates.X, [control], []);
        state.Apply(
            step.Matrix,
            step.Targets,
            step.NegativeControls.Length == 0 ? step.Controls : [.. step.Controls, .. step.NegativeControls]
        );
        foreach (var control in step.NegativeControls)
            state.Apply(StandardGates.X, [control], []);
    }

    private void Apply(Branch branch, ApplyGate gate)
    {
        var qubits = GateUse.Distinct(gate.Span, Array.ConvertAll(branch.Locate(gate.Qubits), branch.Use));
        var steps = gate.Use.Expand(gate.Span, branch);

        // Exporters define a device's own gates, such as ecr, in the file. A wider definition can only be a sequence of gates.
        var isSequence = qubits.Length > 2 && gate.Use.Gate is DefinedGate;
        foreach (var step in steps)
        {
            Apply(branch.State, step.On(qubits));
            if (isSequence && isNoisy)
                options.Noise.AfterGate(branch.State, [.. step.On(qubits).Qubits]);
        }

        if (!isSequence)
            options.Noise.AfterGate(branch.State, qubits);
        Steps += steps.Length / 2;
        Count(Counted.Gates, branch.State, qubits.Length > 0 ? 1 : 0);
        Count(Counted.TwoQubitGates, branch.State, qubits.Length == 2 ? 1 : 0);
    }

    /// <summary>Makes the next measurement, and with it those straight after whose bits are all kept.</summary>
    private void MeasureRun(Branch branch)
    {
        var (code, live, start) = (branch.Frame.Routine.Code, branch.Frame.Live, branch.Position);
        var first = (Measure)code[start];
        List<(int Qubit, int Bit)> run = [(branch.Locate(first.Qubit), branch.Locate(first.Bit))];
        for (
            HashSet<int> seen = [run[0].Qubit];
            options.Noise.Readout == 0 && start + run.Count < code.Count;

        )
        {
            if (
                code[start + run.Count] is not Measure { Qubit: FixedAddress qubit, Bit: FixedAddress bit }
                || !live[start + run.Count].Contains(run[^1].Bit)
                || !live[start + run.Count + 1].Contains(bit.Cell)
                || !seen.Add(qubit.Cell)
            )
                break;
            run.Add((qubit.Cell, bit.Cell));
        }

        Count(Counted.Measurements, branch.State, run.Count);
        var (labels, misread) = (run.ConvertAll(each => branch.Use(each.Qubit)), options.Noise.Readout);
        foreach (var (values, after) in Measure(branch.State, labels))
        {
            for (var i = 0; i < run.Count; i++)
            {
                if (live[start + run.Count].Contains(run[i].Qubit))
                    after.Prepare(labels[i], values[i]);
            }

            if (misread > 0)
                Record(branch.Machine, after.Clone(), misread, run, [!values[0]]);
            Record(branch.Machine, after, 1 - misread, run, values);
        }
    }

    private void Record(
        Machine before,
        QuantumState state,
        double weight,
        List<(int Qubit, int Bit)> run,
        bool[] values
    )
    {
        Branch branch = new(before, state, checksUse);
        for (var i = 0; i < run.Count; i++)
        {
            branch[run[i].Bit] = values[i] ? 1 : 0;
            branch.MoveTo(branch.Position + 1);
        }

        state.Scale(weight);
        Pause(branch.Machine, state);
    }

    private void Count(Counted counter, QuantumState state, int amount = 1)
    {
        if (options.CountsOperations && amount > 0)
            Tally((int)counter, state, amount);
    }

    private void Finish(Branch branch)
    {
        branch.Stop();
        switch (results.Read(branch))
        {
            case { Ending: RunEnding.Halt } result:
                Halt(result.Values, branch.State.Keep(result.Wires));
                break;
            case { Ending: RunEnding.Abort }:
                Abort(branch.State);
                break;
            case { Ending: RunEnding.Overflow }:
                Overflow(branch.State);
                break;
            case var _ when isNoisy:
                Invalid(branch.State);
                break;
            default:
                throw QasmErrors.Fault(top, "a run leaves bits in 'result' that no value has");
        }
    }
}
