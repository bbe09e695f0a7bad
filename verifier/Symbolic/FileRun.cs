using System.Diagnostics;
using Qplc.Language.Layouts;
using Qplc.Runtime.Symbolic.Execution;
using Qplc.Runtime.Symbolic.Logic;
using Qplc.Runtime.Symbolic.Results;
using Qplc.Verifier.Diagnostics;
using Qplc.Verifier.Reading.Code;
using Qplc.Verifier.Reading.Values;
using Qplc.Verifier.Simulation;

namespace Qplc.Verifier.Symbolic;

/// <summary>
/// Runs a file's code on symbolic words. A jump on a symbolic bit divides a strand, and strands
/// merge their variables where they meet. It finds the same faults as the simulator.
/// </summary>
internal sealed partial class FileRun
{
    private const int MaxCallDepth = 1000;

    private readonly Executable executable;
    private readonly IReadOnlyList<OutputLayout>? outputs;
    private readonly FileLoops loops;
    private readonly ISymbolicDevice device;
    private readonly BitLogic logic;
    private readonly StepBudget budget;
    private readonly ExpressionEvaluator evaluator;
    private readonly FileFrame main;

    /// <summary>By label, the runs in which a qubit is an input or has been reset.</summary>
    private readonly Bit[] isInitialised;

    private FileFrame frame;
    private int depth;

    public FileRun(SymbolicFile file, ISymbolicDevice device, BitLogic logic, StepBudget budget)
    {
        executable = file.Executable;
        outputs = file.Outputs;
        loops = file.Loops;
        this.device = device;
        this.logic = logic;
        this.budget = budget;
        evaluator = new(logic);

        var routine = executable.Program.Main;
        main = new(routine, new Guard(logic), logic, budget) { ChecksUse = executable.ChecksInitialisation };
        frame = main;
        isInitialised = new Bit[routine.CellCount];
        Array.Fill(isInitialised, Bit.Of(!executable.ChecksInitialisation));
        foreach (var qubit in executable.Results.FreshQubits())
            isInitialised[qubit] = Bit.True;
    }

    private Guard Guard => frame.Running.Guard;

    private KnownMemory Known => new(frame);

    public SymbolicResult ToEnd()
    {
        foreach (var input in executable.Results.InputQubits())
        {
            device.AddInput(input);
            isInitialised[input] = Bit.True;
        }

        do
        {
            budget.Spend();
            frame.Fetch();
            if (device is ILoopWatcher { IsWatching: true } watcher)
                ReportLoopHead(watcher);
        } while (Step(frame.Current));

        frame = main;
        main.Finish();
        return ReadResult();
    }

    /// <summary>Returns false when the program has ended.</summary>
    private bool Step(Instruction? instruction)
    {
        switch (instruction)
        {
            case ApplyGate gate:
                RunGate(gate);
                break;
            case ApplyChannel channel when device is INoisySymbolicDevice noisy:
                var qubits = Array.ConvertAll(Known.Locate(channel.Qubits), UseQubit);
                Execution.RequireDistinct(qubits, channel.Span);
                noisy.ApplyChannel(channel.KrausOperators, qubits, Guard.Condition);
                break;
            case ResetQubit reset:
                RunReset(reset);
                break;
            case MeasureQubit measure:
                var outcome = device.Measure(UseQubit(Known.Locate(measure.Qubit)), Guard.Condition);
                frame.Write(Known.Locate(measure.Bit), Word.Of(outcome));
                break;
            case Jump { Unless: null } jump:
                frame.JumpIf(Bit.True, jump.Target.Position);
                break;
            case Jump jump:
                frame.JumpIf(!evaluator.Holds(jump.Unless, frame, Guard), jump.Target.Position);
                break;
            case Assign assign:
                RunAssign(assign);
                break;
            case Copy copy:
                WriteAll(Known.Locate(copy.Target), ReadAll(copy.Source));
                break;
            case Clear clear:
                Array.ForEach(Known.Locate(clear.Target), frame.Erase);
                break;
            case AssertDisjoint or Fail:
                Execution.RunClassical(instruction, frame.Running.Position, Known);
                break;
            case Call call:
                Enter(call);
                break;
            case null when frame.Caller is { } caller:
                ReturnTo(caller);
                break;
            case null or EndProgram:
                logic.Decide(Guard.Condition);
                return false;
            default:
                throw new DeclinedException(
                    $"it has an instruction of the kind {instruction.GetType().Name}"
                );
        }

        return true;
    }

    private void RunGate(ApplyGate gate)
    {
        // A syndrome may choose the qubit of a correction, which is then one gate under each condition.
        if (gate.Qubits is [IndexedAddress chosen])
            evaluator.AtEachCell(chosen, frame, Guard, (cell, runs) => ApplyTo(gate, cell, runs));
        else
            Apply(gate, Known.Locate(gate.Qubits), Guard);
    }

    private Word ApplyTo(ApplyGate gate, int cell, Guard runs)
    {
        Apply(gate, [cell], runs);
        return Word.Zero;
    }

    private void Apply(ApplyGate gate, int[] cells, Guard runs)
    {
        var qubits = Array.ConvertAll(cells, UseQubit);
        Execution.RequireDistinct(qubits, gate.Span);
        var steps = gate.Use.Expand(gate.Span, Known);
        budget.Spend(steps.Length / 2);
        var noisy = device as INoisySymbolicDevice;
        var isOneGate = GateApplier.IsOneGate(gate);
        foreach (var step in steps)
        {
            var placed = step.On(qubits);
            foreach (var part in placed.ToOperators())
                device.Apply(part, runs.Condition);
            if (!isOneGate)
                noisy?.AfterGate([.. placed.Qubits], runs.Condition);
        }

        if (isOneGate && noisy is not null && !GateApplier.IsVirtual(noisy.Noise, qubits, steps))
            noisy.AfterGate(qubits, runs.Condition);
    }

    private void RunReset(ResetQubit reset)
    {
        var label = frame.LabelOf(Known.Locate(reset.Qubit));
        device.Reset(label, Guard.Condition);
        isInitialised[label] = logic.Or(isInitialised[label], Guard.Condition);
    }

    private int UseQubit(int cell)
    {
        var label = frame.LabelOf(cell);
        if (!logic.Decide(Guard.Within(isInitialised[label])))
            throw QasmErrors.UsedBeforeReset(frame.SpanOfUse(cell), frame.Routine.Describe(cell));
        return label;
    }

    private void RunAssign(Assign assign)
    {
        var cells = Known.Locate(assign.Target);
        var value = evaluator.Evaluate(assign.Value, frame, Guard);
        for (var i = 0; i < cells.Length; i++)
            frame.Write(cells[i], WordEncoding.Part(assign.Value.Type, value, i, cells.Length));
    }

    private Word[] ReadAll(Address[] addresses) =>
        Array.ConvertAll(addresses, address => evaluator.Read(address, frame, Guard));

    private void WriteAll(IEnumerable<int> cells, IEnumerable<Word> values)
    {
        foreach (var (cell, value) in cells.Zip(values))
            frame.Write(cell, value);
    }

    private void Enter(Call call)
    {
        if (++depth > MaxCallDepth)
            throw new DeclinedException("its calls are nested too deeply");

        var qubits = Known.Locate(call.Qubits);
        Execution.RequireDistinct(qubits, call.Span);
        var arguments = ReadAll(call.Arguments);
        budget.Spend(call.Callee.CellCount / 4);
        frame = new(call.Callee, Guard, logic, budget)
        {
            ChecksUse = frame.ChecksUse,
            Caller = frame,
            Labels = Array.ConvertAll(qubits, frame.LabelOf),
        };
        WriteAll(call.Callee.Arguments, arguments);
    }

    private void ReturnTo(FileFrame caller)
    {
        var results = frame.Routine.Results.ConvertAll(cell => frame.Read(cell, Guard));
        frame = caller;
        depth--;
        foreach (var (target, value) in ((Call)caller.Current!).Results.Zip(results))
            frame.Write(Known.Locate(target), value);
    }

    private Bit Evaluate(DerivedBit derived, List<Bit> bits)
    {
        budget.Spend();
        var operands = derived.Operands.Select(operand => bits[operand.Bit].NegatedIf(operand.IsNegated));
        return derived.Operator switch
        {
            LogicOperator.And => operands.Aggregate(Bit.True, logic.And),
            LogicOperator.Or => operands.Aggregate(Bit.False, logic.Or),
            LogicOperator.Xor => operands.Aggregate(Bit.False, logic.Xor),
            _ => throw new UnreachableException(),
        };
    }

    private Bit ReadBit(int cell) => main.Read(cell, Guard)[0];

    private SymbolicResult ReadResult()
    {
        if (outputs is not null)
            return new FeatureReader(logic, ReadBit).Read(outputs);

        var results = executable.Results;
        if (executable.Layout is not { } layout)
            return new VariableFeatures(main, results.Reported).Read();

        var cells = results.Reported.SelectMany(register => register.Cells);
        List<Bit> bits = [.. cells.Take(layout.ResultWidth).Select(ReadBit)];
        foreach (var derived in layout.Logic)
            bits.Add(Evaluate(derived, bits));
        var result = new FeatureReader(logic, index => bits[index]).Read(layout);
        if (result.Ending == RunEnding.Invalid)
            throw QasmErrors.InvalidResult(executable.FileStart);
        return result with { Qubits = results.QubitCells(result.Qubits).ConvertAll(UseQubit) };
    }
}
