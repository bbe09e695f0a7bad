using System.Diagnostics;
using Qplc.Language.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Language.Text;
using Qplc.Runtime.Exploration;
using Qplc.Runtime.Exploration.Reports;
using Qplc.Runtime.Noise;
using Qplc.Runtime.States;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Code;

namespace Qplc.Verifier.Simulation;

/// <summary>
/// The density-matrix simulator of OpenQASM. It sees only a file's text, as a device would. The
/// explorer keeps the branches and merges them, and this class moves one branch at a time.
/// </summary>
internal sealed class Simulator : Explorer<ClassicalState>
{
    /// <summary>A call is as much work as this many steps, plus some for its qubits.</summary>
    private const int StepsPerCall = 4;
    private const int CallQubitsPerStep = 4;

    // Looking ahead is paid for by work on at least this many branches, and by gates on large states.
    private const int MinBranchesToLookAhead = 64;
    private const int AmplitudesPerLookaheadStep = 128;

    private readonly SimulationOptions options;
    private readonly Executable executable;
    private readonly Waiting waiting = new();

    /// <summary>Null in a run that does not look ahead.</summary>
    private Forecaster? forecaster;

    public Simulator(SourceText file, long maxSteps)
        : this(file, new SimulationOptions(maxSteps)) { }

    public Simulator(SourceText file, SimulationOptions options)
        : this(new Executable(file, options), options) { }

    private Simulator(Executable executable, SimulationOptions options)
        : base(options.MaxSteps, CounterCount(options))
    {
        this.options = options;
        this.executable = executable;
    }

    /// <summary>The file as it has been read.</summary>
    public Executable Executable => executable;

    /// <summary>The file's header, or else the layout given in the options.</summary>
    public ProgramLayout? Layout => executable.Layout;

    /// <summary>The warnings from reading the file, and from running it so far.</summary>
    public IEnumerable<Diagnostic> Warnings => executable.Program.Warnings;

    /// <summary>Runs a file that has been read already, with the same options.</summary>
    public static Simulator Of(Executable executable, SimulationOptions options) => new(executable, options);

    /// <summary>Whether a run had to be made again, because it needed a cell that it had forgotten.</summary>
    public bool HasRestarted { get; private set; }

    protected override bool IsNoisy => options.Noise != NoiseModel.None;

    /// <summary>Finds the distribution of the file's results.</summary>
    /// <param name="asChannel">
    /// Entangles each input wire with a reference qubit, so that one run covers every input state.
    /// Otherwise the input wires start in |0⟩.
    /// </param>
    public Report Run(bool asChannel)
    {
        var stepsBefore = Steps;
        try
        {
            return Run(asChannel, options.Lookahead);
        }
        catch (ForgottenCellException)
        {
            HasRestarted = true;
            Steps = stepsBefore;
            return Run(asChannel, LookaheadUse.Never);
        }
    }

    protected override int Order(ClassicalState first, ClassicalState second) =>
        ClassicalState.CompareByPosition(first, second);

    /// <summary>
    /// Runs a branch to a measurement or to the top of a loop. While other branches wait, it also
    /// pauses before quantum work that one of them may share, so that they merge and do it once.
    /// </summary>
    protected override void Advance(ClassicalState configuration, QuantumState state)
    {
        var stepsBefore = Steps;
        RunTurn(configuration, state);
        if (BranchCount >= MinBranchesToLookAhead && state.Shots is null && !IsSolvingLoop)
            forecaster?.FundFromStart(Steps - stepsBefore);
    }

    private static int CounterCount(SimulationOptions options)
    {
        if (!options.CountsOperations)
            return 0;
        return Enum.GetValues<OperationCounter>().Length;
    }

    private Report Run(bool asChannel, LookaheadUse lookahead)
    {
        var start = executable.Start(asChannel);
        forecaster = null;
        if (lookahead != LookaheadUse.Never)
            forecaster = new(executable, start.Classical);
        if (lookahead == LookaheadUse.AtOnce)
            forecaster!.FundFromStart();
        return Explore(start.Classical, start.Quantum);
    }

    private void RunTurn(ClassicalState configuration, QuantumState state)
    {
        var branch = executable.Resume(configuration, state);

        // Branches that differed can become equal at a jump's target, or by a classical step.
        var ranClassicalStep = false;

        // A loop that never measures runs to its end in one turn. Branches for which it differs in
        // length would otherwise fall into different rounds, and not meet again.
        var plainLoopEnd = -1;
        for (var executed = 0; executed < StepsPerTurn; executed++)
        {
            var frame = branch.Frame;
            var position = branch.Position;
            var next = branch.Next;

            var isQuantum = next is ApplyGate or ResetQubit or MeasureQubit;
            if (position > plainLoopEnd)
                plainLoopEnd = -1;
            var mayPause = isQuantum && executed > 0 && plainLoopEnd < 0 && !IsAlone;
            if (mayPause && (ranClassicalStep || frame.Routine.IsJumpTarget(position)))
                break;

            if (!Step(branch, next))
                return;
            ranClassicalStep |= next is not (ApplyGate or ResetQubit);

            var jumpedBack = next is Jump && branch.Position <= position;
            if (jumpedBack && IsPlainLoop(branch, position, executed))
                plainLoopEnd = Math.Max(plainLoopEnd, position);
            else if (jumpedBack && !MayKeepLooping(branch, configuration, executed))
                break;
            Steps++;
        }

        forecaster?.Prune(branch);
        Pause(branch.ClassicalState, state);
    }

    /// <summary>Whether a branch has gone back in a loop that never measures, with time left for it.</summary>
    private static bool IsPlainLoop(Branch branch, int end, int executed) =>
        executed < StepsPerTurn / 2 && !branch.Frame.Routine.MayMeasureBetween(branch.Position, end);

    /// <summary>
    /// A lone branch that has gone all round a loop without measuring has nothing to wait for. It
    /// still pauses once half its turn is used, so that the explorer can see an endless loop.
    /// </summary>
    private bool MayKeepLooping(Branch branch, ClassicalState start, int executed)
    {
        var isBackAtStart = branch.Position == start.Position && ReferenceEquals(branch.Frame, start.Frame);
        return isBackAtStart && IsAlone && executed < StepsPerTurn / 2;
    }

    /// <summary>
    /// Runs one instruction. Returns false if the branch has ended, or has been replaced by the
    /// results of a measurement.
    /// </summary>
    private bool Step(Branch branch, Instruction? instruction)
    {
        switch (instruction)
        {
            case ApplyGate gate:
                RunGate(branch, gate);
                return true;
            case ApplyChannel channel:
                GateApplier.Apply(branch, channel);
                branch.MoveToNext();
                return true;
            case ResetQubit reset:
                RunReset(branch, reset);
                return true;
            case MeasureQubit measure when IsUnobserved(branch, measure):
                branch.Noise?.BeforeMeasurement(branch.UseQubit(branch.Locate(measure.Qubit)));
                Count(OperationCounter.Measurements, branch.State);
                branch.MoveToNext();
                return true;
            case MeasureQubit measure:
                SplitOnMeasurement(branch, measure);
                return false;
            case Wait wait:
                Waiting.RunWait(branch, wait);
                branch.MoveToNext();
                return true;
            case Assign assign when TryAssignForgotten(branch, assign):
                branch.MoveToNext();
                return true;
            case Jump or Assign or Copy or Clear or AssertDisjoint or Fail:
                if (branch.KeepsTime && instruction is Jump { Unless: not null })
                    waiting.AwaitDecision(branch);
                branch.MoveTo(Execution.RunClassical(instruction, branch.Position, branch));
                return true;
            case Call call:
                branch.Enter(call);
                Steps += StepsPerCall + call.Qubits.Length / CallQubitsPerStep;
                return true;
            case null when branch.Frame.Caller is { } caller:
                branch.ReturnTo(caller);
                return true;
            case null or EndProgram:
                Finish(branch);
                return false;
            default:
                throw new UnreachableException();
        }
    }

    private bool TryAssignForgotten(Branch branch, Assign assign)
    {
        if (!branch.HasForgotten || forecaster!.Totals.OperandsOf(assign.Value) is not { } operands)
            return false;
        return branch.TryAssignForgotten(assign.Target, operands);
    }

    /// <summary>A gate on several qubits can multiply the size of a state, so dead qubits go first.</summary>
    private void PruneBefore(ApplyGate gate, Branch branch)
    {
        if (forecaster is null || forecaster.Prune(branch) || IsSolvingLoop)
            return;

        var qubits = branch.Locate(gate.Qubits).Select(branch.Frame.LabelOf);
        var work = (long)qubits.Max(branch.State.AmplitudesWith) / AmplitudesPerLookaheadStep;
        if (branch.State.Shots is null)
            forecaster.FundFromStart(work);
        else
            forecaster.FundFrom(branch, work);
    }

    private void RunGate(Branch branch, ApplyGate gate)
    {
        if (gate.Qubits.Length > 1)
            PruneBefore(gate, branch);
        var gateSteps = GateApplier.Apply(branch, gate, waiting.IsInArm(branch));
        Steps += gateSteps / 2;
        if (gate.Qubits.Length > 0)
            Count(OperationCounter.Gates, branch.State);
        if (gate.Qubits.Length == 2)
            Count(OperationCounter.TwoQubitGates, branch.State);
        branch.MoveToNext();
    }

    private static void RunReset(Branch branch, ResetQubit reset)
    {
        if (branch.Reset(reset.Qubit) is { } label)
            branch.Noise?.AfterReset(label);
        branch.MoveToNext();
    }

    /// <summary>If nothing reads the bit or the qubit again, to measure is only to discard.</summary>
    private static bool IsUnobserved(Branch branch, MeasureQubit measure)
    {
        var qubit = branch.Locate(measure.Qubit);
        branch.UseQubit(qubit);
        return !branch.IsLiveAfterNext(qubit) && !branch.IsLiveAfterNext(branch.Locate(measure.Bit));
    }

    /// <summary>Replaces a branch by one for each result, and for each misreading of it.</summary>
    private void SplitOnMeasurement(Branch branch, MeasureQubit measure)
    {
        // Each bit is misread on its own, so noisy measurements are made one at a time.
        var qubit = branch.UseQubit(branch.Locate(measure.Qubit));
        var readoutError = branch.Noise?.Device.NoiseOf(qubit).Readout ?? 0;
        branch.Noise?.BeforeMeasurement(qubit);
        var batch = new MeasurementBatch(branch, measure);
        if (readoutError == 0 && !branch.KeepsTime && options.Noise.Qubits.IsEmpty)
            batch.Extend();

        Count(OperationCounter.Measurements, branch.State, batch.Count);
        foreach (var (values, state) in Measure(branch.State, batch.UseQubits(branch)))
        {
            batch.RestoreLiveQubits(state, values);
            if (readoutError > 0)
                PauseWithBits([!values[0]], state.Clone(), readoutError);
            PauseWithBits(values, state, 1 - readoutError);
        }

        void PauseWithBits(bool[] bits, QuantumState state, double probability)
        {
            var successor = executable.Resume(branch.ClassicalState, state);
            batch.Record(successor, bits);
            state.Scale(probability);
            Pause(successor.ClassicalState, state);
        }
    }

    private void Finish(Branch branch)
    {
        branch.MoveToEndOfProgram();
        var result = executable.Results.Read(branch);
        switch (result.Ending)
        {
            case RunEnding.Halt:
                branch.Noise?.AwaitEnd(result.Wires);
                Halt(result.Values, branch.State.Keep(result.Wires));
                break;
            case RunEnding.Abort:
                Abort(branch.State);
                break;
            case RunEnding.Overflow:
                Overflow(branch.State);
                break;
            case RunEnding.Invalid when IsNoisy:
                Invalid(branch.State);
                break;
            case RunEnding.Invalid when result.RepeatsQubit:
                throw QasmErrors.LayoutRepeatsQubit(executable.FileStart);
            case RunEnding.Invalid:
                throw QasmErrors.InvalidResult(executable.FileStart);
            default:
                throw new UnreachableException();
        }
    }

    private void Count(OperationCounter counter, QuantumState state, int amount = 1)
    {
        if (options.CountsOperations)
            Tally((int)counter, state, amount);
    }
}
